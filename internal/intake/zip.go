package intake

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/intake/codec"
)

const (
	zipLocalMagic = "PK\x03\x04"
	zipLocalSize  = 30

	methodBzip2 = 12
	methodLZMA  = 14
	methodZstd  = 93
	methodXZ    = 95
)

var (
	errEncrypted = errors.New("it needs a password")
	errCutShort  = errors.New("it is cut short or damaged")
)

func listZip(n node, b budget) ([]node, error) {
	index := &meteredAt{n.at, b.zipIndex}
	if path, ok := n.at.(diskFile); ok {
		// One open file for the many small reads of a listing.
		f, err := os.Open(string(path))
		if err != nil {
			return nil, err
		}
		index.r = f
		defer func() { index.r = n.at; f.Close() }()
	}
	archive, err := zip.NewReader(index, n.size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	index.m = nil
	if err := checkZip(archive.File, index, n.size); err != nil {
		return nil, err
	}
	root := &folder{}
	for _, file := range archive.File {
		entry := node{size: int64(min(file.UncompressedSize64, math.MaxInt64)), packed: int64(file.CompressedSize64)}
		entry.open = func() (io.ReadCloser, error) { return openZipped(file) }
		// No checksum covers the mode, so it counts only where the content agrees.
		if file.Mode()&fs.ModeSymlink != 0 && holdsAPath(entry) {
			entry.open = nil
		}
		isDir := strings.HasSuffix(file.Name, "/") || file.Mode().IsDir() && entry.size == 0
		if err := root.add(file.Name, isDir, entry, b); err != nil {
			return nil, err
		}
	}
	return root.list()
}

func holdsAPath(n node) bool {
	const maxPath = 4096
	data, err := n.readAll(maxPath)
	return err == nil && !bytes.ContainsAny(data, "\x00\r\n")
}

// checkZip compares the index with the header before each file. No checksum
// covers a name, and one wrong bit in it gives the work to another student.
func checkZip(files []*zip.File, at io.ReaderAt, size int64) error {
	type span struct{ start, end int64 }
	spans := make([]span, len(files))
	for i, file := range files {
		data, err := file.DataOffset()
		if err == nil {
			spans[i].start, err = findHeader(at, file.Name, data)
		}
		if isHostFault(err) {
			return err
		} else if err != nil || data > size || file.CompressedSize64 > uint64(size-data) {
			return fmt.Errorf("it is damaged at %s", printable(file.Name))
		}
		spans[i].end = data + int64(file.CompressedSize64)
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	for i := 1; i < len(spans); i++ {
		if spans[i].start < spans[i-1].end {
			return errors.New("it is damaged: its files overlap")
		}
	}
	// The index is found from the end. In an archive that lost its own, that may be
	// the index of a student's zip inside, whose files do not start at the beginning.
	const splitMark, emptyZip = 4, 22
	if len(spans) > 0 && spans[0].start > splitMark || len(spans) == 0 && size > emptyZip {
		return errCutShort
	}
	return nil
}

// findHeader returns where the header starts that ends at data, if it has that name.
func findHeader(at io.ReaderAt, name string, data int64) (int64, error) {
	slashed := func(name string) string { return strings.ReplaceAll(name, `\`, "/") }
	// Between the name and the data is a field of any length, but mostly a short one.
	for _, maxExtra := range []int{128, math.MaxUint16} {
		before := make([]byte, max(0, min(data, int64(zipLocalSize+len(name)+maxExtra))))
		if _, err := at.ReadAt(before, data-int64(len(before))); err != nil {
			return 0, err
		}
		for extra := range len(before) - zipLocalSize - len(name) + 1 {
			h := before[len(before)-zipLocalSize-len(name)-extra:]
			if string(h[:4]) == zipLocalMagic &&
				int(binary.LittleEndian.Uint16(h[26:])) == len(name) && int(binary.LittleEndian.Uint16(h[28:])) == extra &&
				slashed(string(h[zipLocalSize:][:len(name)])) == slashed(name) {
				return data - int64(len(h)), nil
			}
		}
	}
	return 0, zip.ErrFormat
}

// openZipped reads the methods that archive/zip lacks too. Its way to add one
// does not pass on the size, which LZMA needs.
func openZipped(file *zip.File) (io.ReadCloser, error) {
	var unpack func(io.Reader) (io.ReadCloser, error)
	switch {
	case file.Flags&1 != 0:
		return nil, errEncrypted
	case file.Method == methodBzip2:
		unpack = func(r io.Reader) (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(r)), nil }
	case file.Method == methodLZMA:
		unpack = func(r io.Reader) (io.ReadCloser, error) {
			return codec.ZipLZMA(r, int64(min(file.UncompressedSize64, math.MaxInt64)))
		}
	case file.Method == methodZstd:
		unpack = codec.Zstd
	case file.Method == methodXZ:
		unpack = codec.XZ
	default:
		return file.Open()
	}
	raw, err := file.OpenRaw()
	if err != nil {
		return nil, err
	}
	plain, err := unpack(raw)
	if err != nil {
		return nil, err
	}
	return &summed{ReadCloser: plain, want: file.CRC32}, nil
}

// summed ends with an error unless the content has the wanted checksum.
type summed struct {
	io.ReadCloser
	sum, want uint32
}

func (s *summed) Read(p []byte) (int, error) {
	n, err := s.ReadCloser.Read(p)
	if s.sum = crc32.Update(s.sum, crc32.IEEETable, p[:n]); errors.Is(err, io.EOF) && s.sum != s.want {
		err = zip.ErrChecksum
	}
	return n, err
}
