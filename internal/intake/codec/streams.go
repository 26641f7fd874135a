//go:build !synclab_lean

package codec

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz/lzma"
)

// maxWindow is the most that a stream may have the grader remember. It is what
// the strongest usual setting of each tool asks for.
const maxWindow = 256 << 20

// Zstd unpacks a Zstandard stream.
func Zstd(r io.Reader) (io.ReadCloser, error) {
	d, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	if err != nil {
		return nil, err
	}
	return d.IOReadCloser(), nil
}

// ZipLZMA unpacks an LZMA entry of a zip file, which has size bytes.
func ZipLZMA(r io.Reader, size int64) (io.ReadCloser, error) {
	var zipped struct {
		Version, Length uint16
		Settings        uint8
		Window          uint32
	}
	if err := binary.Read(r, binary.LittleEndian, &zipped); err != nil {
		return nil, err
	}
	// The library reads the header of a .lzma file. No match reaches further
	// back than the entry is long, whatever window the tool chose.
	header := binary.LittleEndian.AppendUint32([]byte{zipped.Settings}, uint32(min(int64(zipped.Window), size)))
	header = binary.LittleEndian.AppendUint64(header, uint64(size))
	plain, err := lzma.ReaderConfig{DictCap: maxWindow}.NewReader(bufio.NewReader(io.MultiReader(bytes.NewReader(header), r)))
	if err != nil {
		return nil, err
	}
	return io.NopCloser(io.LimitReader(plain, size)), nil
}
