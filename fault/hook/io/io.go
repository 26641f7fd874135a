// Package io makes the calls that move bytes through a reader or a writer, and reports the
// memory that those of Go's library touch. Any other is rewritten, and reports for itself.
package io

import (
	"bufio"
	"bytes"
	"hash"
	"io"
	"os"
	"strings"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/standin/fmt"
	"github.com/synclab-kit/synclab/stress"
)

// files orders each read of a file after every write of one, as Go's race detector does.
var files byte

// Write is w.Write(p).
func Write(w io.Writer, p []byte) (n int, err error) {
	t := stress.Current()
	site := t.Site()
	switch w := w.(type) {
	case *bytes.Buffer:
		return fill(w, site, func() (int, error) { return w.Write(hook.ReadAll(p, site)) })
	case *bufio.Writer, *strings.Builder:
		hook.Writer(w, site)
		hook.ReadAll(p, site)
	case hash.Hash:
		hook.ReadAll(p, site)
	case *os.File:
		if hook.ReadAll(p, site); fmt.IsConsole(w) {
			_, _ = fmt.Fprint(w, string(p))
			return len(p), nil
		}
		t.Release(unsafe.Pointer(&files))
	}
	return w.Write(p)
}

// WriteString is io.WriteString.
func WriteString(w io.Writer, s string) (n int, err error) {
	t := stress.Current()
	switch w := hook.Writer(w, t.Site()).(type) {
	case *bytes.Buffer:
		return fill(w, t.Site(), func() (int, error) { return w.WriteString(s) })
	case *os.File:
		return Write(w, []byte(s))
	}
	return io.WriteString(w, s)
}

// fill reports the bytes that write adds to b. They may be where a slice from b.Bytes still points.
func fill(b *bytes.Buffer, site int, write func() (int, error)) (int, error) {
	hook.Write(b, site)
	n, err := write()
	hook.WriteAll(b.Bytes()[b.Len()-n:], site)
	return n, err
}

// String is b.String().
func String(b *bytes.Buffer) string {
	if b != nil {
		hook.ReadAll(b.Bytes(), stress.Current().Site())
	}
	return b.String()
}

// Read is r.Read(p).
func Read(r io.Reader, p []byte) (n int, err error) {
	t := stress.Current()
	site := t.Site()
	switch r := r.(type) {
	case *bytes.Buffer:
		hook.ReadFirst(hook.Write(r, site).Bytes(), len(p), site)
	case *bytes.Reader:
		hook.Write(r, site)
	case *strings.Reader:
		hook.Write(r, site)
	case *bufio.Reader:
		hook.Write(r, site)
	case *os.File:
		t.Acquire(unsafe.Pointer(&files))
	default:
		return r.Read(p)
	}
	n, err = r.Read(p)
	hook.WriteAll(p[:n], site)
	return n, err
}

// ReadAt is f.ReadAt(p, offset).
func ReadAt(f *os.File, p []byte, offset int64) (n int, err error) {
	t := stress.Current()
	t.Acquire(unsafe.Pointer(&files))
	n, err = f.ReadAt(p, offset)
	hook.WriteAll(p[:n], t.Site())
	return n, err
}

type reader struct {
	io.Reader
	site int
}

func (r reader) Read(p []byte) (int, error) {
	stress.Current().SetSite(r.site)
	return Read(r.Reader, p)
}

// ReadFull is io.ReadFull.
func ReadFull(r io.Reader, buf []byte) (n int, err error) {
	return io.ReadFull(reader{r, stress.Current().Site()}, buf)
}

// ReadAll is io.ReadAll.
func ReadAll(r io.Reader) ([]byte, error) { return io.ReadAll(reader{r, stress.Current().Site()}) }
