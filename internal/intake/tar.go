package intake

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"slices"
)

const tarBlock = 512

// listTar has one pass over the stream, so it keeps what may be read later. A
// file that does not fit in memory takes another pass when it is opened.
func listTar(plain stream, b budget) ([]node, error) {
	r, err := plain()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	in := &tally{r: metered{r, b.expansion}}
	archive, root := tar.NewReader(in), &folder{}
	for index := 0; ; index++ {
		before := in.count
		header, err := nextHeader(archive)
		if errors.Is(err, io.EOF) {
			if err := in.finish(before); err != nil {
				return nil, err
			}
			return root.list()
		} else if err != nil {
			return nil, err
		}
		n := node{size: header.Size}
		switch header.Typeflag {
		case tar.TypeXGlobalHeader:
			continue
		case tar.TypeReg:
			if n, err = tarFile(archive, header, b.held); err != nil {
				return nil, err
			}
			if n.open == nil {
				n.lead, n.open = before, func() (io.ReadCloser, error) { return reopen(plain, index) }
			}
			// The next header then starts within a block of here. The holes of a sparse
			// file are not in the stream, and so are charged here.
			start := in.count
			skipped, err := io.Copy(io.Discard, io.LimitReader(archive, b.expansion.left+1))
			if err == nil {
				err = b.expansion.take(skipped - (in.count - start))
			}
			if err != nil {
				return nil, err
			}
		}
		if err := root.add(header.Name, header.Typeflag == tar.TypeDir, n, b); err != nil {
			return nil, err
		}
	}
}

func nextHeader(archive *tar.Reader) (*tar.Header, error) {
	header, err := archive.Next()
	if errors.Is(err, tar.ErrInsecurePath) {
		err = nil // nothing is written under that path
	}
	return header, err
}

// tarFile gives the node a way to open only if it keeps the content.
func tarFile(archive *tar.Reader, header *tar.Header, held *meter) (node, error) {
	n := node{size: header.Size, packed: header.Size}
	parts := elements(header.Name)
	if len(parts) == 0 || slices.ContainsFunc(parts, isBulk) {
		return n, nil
	}
	keep := n.size
	switch name := parts[len(parts)-1]; {
	case archiveName.MatchString(name), name == gradescopeMetadata:
	case isSource(name), blackboardName.MatchString(name):
		keep = min(keep, maxSource+1) // as much as is ever read of it
	default:
		return n, nil
	}
	if keep > maxHeld || !held.fits(keep) {
		return n, nil
	}
	data := make([]byte, keep)
	if _, err := io.ReadFull(archive, data); err != nil {
		return n, err
	}
	n.open = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }
	if keep == n.size {
		n.at = bytes.NewReader(data)
	}
	return n, nil
}

func reopen(plain stream, index int) (io.ReadCloser, error) {
	r, err := plain()
	if err != nil {
		return nil, err
	}
	archive := tar.NewReader(r)
	for range index + 1 {
		if _, err := nextHeader(archive); err != nil {
			r.Close()
			return nil, err
		}
	}
	return closing{archive, func() { r.Close() }}, nil
}

// A tally counts the bytes read, and how many of the last were zeros.
type tally struct {
	r            io.Reader
	count, zeros int64
}

func (t *tally) Read(p []byte) (int, error) {
	n, err := t.r.Read(p)
	zeros := 0
	for zeros < n && p[n-1-zeros] == 0 {
		zeros++
	}
	if zeros < n {
		t.zeros = 0
	}
	t.count, t.zeros = t.count+int64(n), t.zeros+int64(zeros)
	return n, err
}

// finish checks what follows the last file, which ended at end. archive/tar takes
// a cut between two files for the end, and stops before the stream's checksum.
func (t *tally) finish(end int64) error {
	// Some tools pad a gzip stream, which then has passed its checksum.
	if _, err := io.Copy(io.Discard, t); err != nil && !errors.Is(err, gzip.ErrHeader) {
		return err
	}
	const longestPadding = tarBlock - 1
	if rest := t.count - end; rest <= longestPadding || t.zeros < max(tarBlock, rest-longestPadding) {
		return errCutShort
	}
	return nil
}
