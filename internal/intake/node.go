package intake

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A node is a file or folder, on disk or in an archive. One with neither list
// nor open is a link or a device, and is never read.
type node struct {
	name string
	list func() ([]node, error)
	open func() (io.ReadCloser, error)
	// size is as stated, and packed is the room taken in the archive around it.
	size, packed int64
	// lead is how many bytes open unpacks before it reaches the file.
	lead int64
	// at is set if the file can be read in parts.
	at io.ReaderAt
	// onDisk is the path, unless it is in an archive.
	onDisk string
}

func (n node) isDir() bool { return n.list != nil }

// isHolder is true of a folder and of an archive.
func (n node) isHolder() bool { return n.isDir() || n.open != nil && archiveName.MatchString(n.name) }

// isWork is true of what may be, or hold, an answer.
func (n node) isWork() bool { return n.isHolder() || isSource(n.name) }

// read returns the file, or limit+1 bytes of a longer one. It does not go by the
// stated size, which damage may have changed.
func (n node) read(limit int64) ([]byte, error) {
	r, err := n.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, limit+1))
}

// readAll refuses a file of more than limit bytes.
func (n node) readAll(limit int64) ([]byte, error) {
	data, err := n.read(limit)
	if err == nil {
		err = byteMeter(limit, "it takes").take(int64(len(data)))
	}
	return data, err
}

func sortNodes(nodes []node) []node {
	slices.SortStableFunc(nodes, func(a, b node) int { return strings.Compare(a.name, b.name) })
	return nodes
}

// diskRoot follows a link, as this path is the user's own choice.
func diskRoot(path string) (node, error) {
	info, err := os.Stat(path)
	if err != nil {
		return node{}, err
	}
	return diskNode(path, info), nil
}

func diskNode(path string, info fs.FileInfo) node {
	n := node{name: printable(info.Name()), size: info.Size(), packed: info.Size(), onDisk: path}
	switch {
	case info.IsDir():
		n.list = func() ([]node, error) { return diskList(path) }
	case info.Mode().IsRegular():
		n.open = func() (io.ReadCloser, error) { return os.Open(path) }
		n.at = diskFile(path)
	}
	return n
}

func diskList(dir string) ([]node, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	nodes := make([]node, 0, len(entries))
	for _, entry := range entries {
		info, err := entry.Info()
		if errors.Is(err, fs.ErrNotExist) {
			continue // an editor's temporary file
		} else if err != nil {
			return nil, err
		}
		nodes = append(nodes, diskNode(filepath.Join(dir, entry.Name()), info))
	}
	return sortNodes(nodes), nil
}

// diskFile opens its path for each read, so that an Entry needs no Close.
type diskFile string

func (path diskFile) ReadAt(p []byte, off int64) (int, error) {
	if off < 0 {
		return 0, io.ErrUnexpectedEOF // a damaged archive, not a failing disk
	}
	f, err := os.Open(string(path))
	if err != nil {
		return 0, err
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && off >= info.Size() {
		return 0, io.EOF
	}
	return f.ReadAt(p, off)
}

func isLimit(err error) bool {
	_, ok := errors.AsType[limitError](err)
	return ok
}

// isHostFault tells a failing disk from bad content.
func isHostFault(err error) bool {
	_, ok := errors.AsType[*fs.PathError](err)
	return ok
}
