package intake

import (
	"slices"
	"strings"
)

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

// add files n under path. Of a skipped folder, such as .git, only the name stays.
func (f *folder) add(path string, isDir bool, n node, b budget) error {
	parts := elements(printable(path))
	if i := slices.IndexFunc(parts, isBulk); i >= 0 && i < len(parts)-1 {
		parts, isDir = parts[:i+1], true
	}
	// Some Windows tools mark a folder by a backslash alone.
	if len(parts) > 0 && !isDir && !strings.HasSuffix(path, `\`) {
		parts, n.name = parts[:len(parts)-1], parts[len(parts)-1]
	}
	// The walk refuses what is deeper, for the one student who sent it.
	for _, part := range parts[:min(len(parts), 2*maxFolderDepth)] {
		if f.folders[part] == nil {
			if err := b.names.take(1); err != nil {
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
	return b.names.take(1)
}
