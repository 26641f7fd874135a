//go:build synclab_lean

package codec

import (
	"errors"
	"io"
	"os"
)

var errLean = errors.New("only the grader command reads this format")

// Zstd refuses in this build.
func Zstd(io.Reader) (io.ReadCloser, error) { return nil, errLean }

// ZipLZMA refuses in this build.
func ZipLZMA(io.Reader, int64) (io.ReadCloser, error) { return nil, errLean }

// XZ refuses in this build.
func XZ(io.Reader) (io.ReadCloser, error) { return nil, errLean }

// SevenZipAsTar refuses in this build.
func SevenZipAsTar(*os.File) (io.ReadCloser, error) { return nil, errLean }
