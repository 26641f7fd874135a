// Package cryptorand stands in for crypto/rand, with the schedule's own stream of numbers.
package cryptorand

import (
	"encoding/base32"
	"io"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
)

// Reader is the stream.
var Reader io.Reader = reader{}

type reader struct{}

func (reader) Read(b []byte) (int, error) {
	for i := range b {
		b[i] = byte(model.Chance{}.Uint64())
	}
	return len(b), nil
}

// Read fills b from Reader.
func Read(b []byte) (n int, err error) { return io.ReadFull(Reader, b) }

// Text returns 26 random letters and digits.
func Text() string {
	b := make([]byte, 20)
	_, _ = Read(b)
	return base32.StdEncoding.EncodeToString(b)[:26]
}
