package intake

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"regexp"

	"github.com/synclab-kit/synclab/internal/intake/codec"
)

// An opener opens archives within a budget.
type opener struct {
	budget
	// spool has the temporary files, which close removes.
	spool []*os.File
}

func (o *opener) close() {
	for _, f := range o.spool {
		f.Close()
		os.Remove(f.Name())
	}
}

// A stream unpacks the same bytes anew at each call.
type stream func() (io.ReadCloser, error)

// packedFile is a single file that was compressed, such as buffer.go.gz.
var packedFile = regexp.MustCompile(`(?i)^(.+\.(?:go|zip|txt|log|csv|json|pdf|out|prof|pb|svg))\.(?:gz|bz2|xz|zst)$`)

// list gives what an archive holds, once fetch has made it readable in parts. It
// goes by content, since names lie.
func (o *opener) list(n node) ([]node, error) {
	whole := func() io.Reader { return bufio.NewReaderSize(io.NewSectionReader(n.at, 0, n.size), 1<<16) }
	head := make([]byte, min(n.size, tarBlock))
	if _, err := n.at.ReadAt(head, 0); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	var plain stream
	switch {
	case len(head) == tarBlock && string(head[257:262]) == "ustar" && !starts(zipLocalMagic):
		plain = func() (io.ReadCloser, error) { return io.NopCloser(whole()), nil }
	case starts("\x1f\x8b"):
		plain = func() (io.ReadCloser, error) { return gzip.NewReader(whole()) }
	case starts("BZh"):
		plain = func() (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(whole())), nil }
	case starts("\xfd7zXZ\x00"):
		plain = func() (io.ReadCloser, error) { return codec.XZ(whole()) }
	case starts("\x28\xb5\x2f\xfd"):
		plain = func() (io.ReadCloser, error) { return codec.Zstd(whole()) }
	case starts("7z\xbc\xaf\x27\x1c"):
		plain = func() (io.ReadCloser, error) { return unpackSevenZip(n) }
	case starts("Rar!"):
		return nil, errForeign
	default:
		return listZip(n, o.budget)
	}
	if m := packedFile.FindStringSubmatch(n.name); m != nil {
		return []node{{name: m[1], open: plain, size: n.size}}, nil
	}
	return listTar(plain, o.budget)
}

var errForeign = errors.New("the grader reads zip, 7z and tar files only")

// unpackSevenZip gives the codec the file that it needs.
func unpackSevenZip(n node) (io.ReadCloser, error) {
	if path, ok := n.at.(diskFile); ok {
		f, err := os.Open(string(path))
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return codec.SevenZipAsTar(f)
	}
	var own opener
	f, _, err := own.spill(io.NewSectionReader(n.at, 0, n.size))
	var files io.ReadCloser
	if err == nil {
		files, err = codec.SevenZipAsTar(f)
	}
	if err != nil {
		own.close()
		return nil, err
	}
	return closing{files, func() { files.Close(); own.close() }}, nil
}

// closing reads one thing, and closes what that came from.
type closing struct {
	io.Reader
	close func()
}

func (c closing) Close() error {
	c.close()
	return nil
}

// fetch takes an archive out of the one around it, so that it can be read in
// parts. It reads to the end, which is where a checksum is compared.
func (o *opener) fetch(n node) (node, error) {
	if n.at != nil {
		return n, nil
	}
	r, err := n.open()
	if err != nil {
		return n, err
	}
	defer r.Close()
	var data []byte
	if n.size <= o.held.left {
		if data, err = io.ReadAll(io.LimitReader(r, o.held.left+1)); err != nil {
			return n, err
		}
		if o.held.fits(int64(len(data))) {
			n.at, n.size = bytes.NewReader(data), int64(len(data))
			return n, nil
		}
	}
	if o.spooled.left <= 0 {
		return n, o.spooled.passed
	}
	n.at, n.size, err = o.spill(metered{io.MultiReader(bytes.NewReader(data), r), o.spooled})
	return n, err
}

// spill copies r to a temporary file.
func (o *opener) spill(r io.Reader) (*os.File, int64, error) {
	f, err := os.CreateTemp("", "synclab-archive-")
	if err != nil {
		return nil, 0, err
	}
	o.spool = append(o.spool, f)
	// Where an open file may lose its name, not even a kill leaves it behind.
	_ = os.Remove(f.Name())
	size, err := io.Copy(f, r)
	return f, size, err
}

// listClass opens an archive whose files are read long after, and so uses no
// temporary file.
func listClass(n node) ([]node, error) {
	o := opener{budget: classBudget()}
	n, err := o.fetch(n)
	if err != nil {
		return nil, err
	}
	return o.list(n)
}
