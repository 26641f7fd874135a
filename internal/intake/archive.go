package intake

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// openArchive lists a zip or tar file. It goes by content, since names lie.
func openArchive(n node, b budget) ([]node, error) {
	at, size := n.at, n.size
	if at == nil {
		data, err := n.read(b.held)
		if err != nil {
			return nil, err
		}
		at, size = bytes.NewReader(data), int64(len(data))
	}
	stream := bufio.NewReaderSize(io.NewSectionReader(at, 0, size), 1<<16)
	head, err := stream.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	root := &folder{}
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		var plain *gzip.Reader
		if plain, err = gzip.NewReader(stream); err == nil {
			err = root.addTar(plain, b)
		}
	case bytes.HasPrefix(head, []byte("BZh")):
		err = root.addTar(bzip2.NewReader(stream), b)
	case len(head) == 512 && string(head[257:262]) == "ustar":
		err = root.addTar(stream, b)
	default:
		err = root.addZip(at, size, b)
	}
	if err != nil {
		return nil, err
	}
	return root.list()
}

// A folder gathers an archive's flat list of paths into a tree.
type folder struct {
	files   []node
	folders map[string]*folder
}

func (f *folder) list() ([]node, error) {
	nodes := slices.Clone(f.files)
	for name, sub := range f.folders {
		nodes = append(nodes, node{name: name, list: sub.list})
	}
	return sortNodes(nodes), nil
}

// add files n under path. Of a tool's folder, such as .git, only the name stays.
func (f *folder) add(path string, isDir bool, n node, b budget) error {
	parts := elements(printable(path))
	if i := slices.IndexFunc(parts, isLitter); i >= 0 && i < len(parts)-1 {
		parts, isDir = parts[:i+1], true
	}
	// Some Windows tools mark a folder by a backslash alone.
	if len(parts) > 0 && !isDir && !strings.HasSuffix(path, `\`) {
		parts, n.name = parts[:len(parts)-1], parts[len(parts)-1]
	}
	// The walk refuses what is deeper, for the one student who sent it.
	for _, part := range parts[:min(len(parts), 2*maxFolderDepth)] {
		if f.folders[part] == nil {
			if err := b.entries.take(1); err != nil {
				return err
			}
			if f.folders == nil {
				f.folders = map[string]*folder{}
			}
			f.folders[part] = &folder{}
		}
		f = f.folders[part]
	}
	if n.name == "" {
		return nil
	}
	f.files = append(f.files, n)
	return b.entries.take(1)
}

var errEncrypted = errors.New("it needs a password")

func (f *folder) addZip(at io.ReaderAt, size int64, b budget) error {
	index := &meteredAt{at, b.zipIndex}
	archive, err := zip.NewReader(index, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	index.m = nil
	for _, file := range archive.File {
		n := node{size: int64(min(max(file.UncompressedSize64, file.CompressedSize64), maxClassExpansion))}
		if file.Flags&1 != 0 {
			n.open = func() (io.ReadCloser, error) { return nil, errEncrypted }
		} else if file.Mode().IsRegular() {
			n.open = file.Open
		}
		if err := f.add(file.Name, file.Mode().IsDir(), n, b); err != nil {
			return err
		}
	}
	return nil
}

// addTar has one pass over the stream, so it keeps what may be read later.
func (f *folder) addTar(stream io.Reader, b budget) error {
	archive := tar.NewReader(metered{stream, b.expansion})
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return err
		}
		n := node{size: header.Size}
		switch header.Typeflag {
		case tar.TypeXGlobalHeader:
			continue
		case tar.TypeReg:
			var data []byte
			if isWorthHolding(header) {
				if data, err = io.ReadAll(metered{archive, b.held}); err != nil {
					return err
				}
				n.at = bytes.NewReader(data)
			}
			n.open = func() (io.ReadCloser, error) {
				if n.at == nil {
					return nil, fmt.Errorf("its %d bytes were not unpacked", n.size)
				}
				return io.NopCloser(bytes.NewReader(data)), nil
			}
		}
		if err := f.add(header.Name, header.Typeflag == tar.TypeDir, n, b); err != nil {
			return err
		}
	}
}

func isWorthHolding(header *tar.Header) bool {
	parts := elements(header.Name)
	if len(parts) == 0 || slices.ContainsFunc(parts, isLitter) {
		return false
	}
	name := parts[len(parts)-1]
	return header.Size <= maxSource && (isSource(name) || blackboardName.MatchString(name)) ||
		header.Size <= maxHeld && archiveName.MatchString(name) || name == gradescopeMetadata
}
