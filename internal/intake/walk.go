package intake

import (
	"fmt"
	"path"
	"slices"

	"github.com/synclab-kit/synclab/internal/plaintext"
)

// A walker collects the Go files of one submission, through folders and archives.
type walker struct {
	budget  budget
	sources *meter

	files []*goFile
	// modules are the folders that hold a go.mod.
	modules map[string]bool
	// others and unread explain a submission without a Go file.
	others, unread []string
}

// A place is where a node lies within the submission.
type place struct {
	dir            string
	depth, nesting int
	order          int64
}

func newWalker() *walker {
	return &walker{
		budget:  newBudget(maxEntries, maxHeld, maxExpansion, maxZipIndex),
		sources: byteMeter(maxSources, "the Go files take"),
		modules: map[string]bool{},
	}
}

func (w *walker) walkUploads(uploads []upload) error {
	for _, u := range uploads {
		at := place{dir: ".", order: u.order}
		// A lone folder or archive is the submission, and its name says nothing.
		if len(uploads) == 1 && u.isHolder() {
			return w.enter(u.node, u.name, at)
		}
		if err := w.visit(u.node, at); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) visit(n node, at place) error {
	// A Windows zip unpacked elsewhere leaves whole paths as file names.
	parts := elements(n.name)
	if len(parts) == 0 || slices.ContainsFunc(parts, isSkipped) {
		return nil
	}
	// What comes out of an archive was counted when that was listed.
	if at.nesting == 0 {
		if err := w.budget.entries.take(1); err != nil {
			return err
		}
	}
	full := path.Join(at.dir, path.Join(parts...))
	switch name := path.Base(full); {
	case n.isHolder():
		at.dir = full
		return w.enter(n, full, at)
	case n.open == nil:
		w.unread = append(w.unread, full+" is a link or a special file, and is not followed")
	case isSource(name):
		return w.readSource(n, full, at.order)
	case foreignName.MatchString(name):
		w.unread = append(w.unread, full+" cannot be opened: hand in a zip or tar.gz file")
	case name == "go.mod":
		w.modules[path.Dir(full)] = true
		fallthrough
	default:
		w.others = append(w.others, full)
	}
	return nil
}

// enter visits what a folder or an archive holds.
func (w *walker) enter(n node, name string, at place) error {
	list := n.list
	if !n.isDir() {
		if at.nesting++; at.nesting > maxNesting {
			return limitError(fmt.Sprintf("archives are nested more than %d deep", maxNesting))
		}
		list = func() ([]node, error) { return openArchive(n, w.budget) }
	}
	if at.depth++; at.depth > maxFolderDepth {
		return limitError(fmt.Sprintf("folders are nested more than %d deep", maxFolderDepth))
	}
	children, err := list()
	if err != nil {
		return w.excuse(name, err)
	}
	for _, child := range children {
		if err := w.visit(child, at); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) readSource(n node, name string, order int64) error {
	data, err := n.read(byteMeter(maxSource, name+" takes"))
	if passed := w.sources.take(min(n.size, maxSource)); passed != nil {
		return passed
	}
	if err != nil {
		return w.excuse(name, err)
	}
	w.files = append(w.files, newGoFile(name, plaintext.Decode(data), order))
	return nil
}

// excuse notes a damaged file and goes on, since the answer may lie beside it.
func (w *walker) excuse(name string, err error) error {
	if !isDamage(err) {
		return err
	}
	w.unread = append(w.unread, fmt.Sprintf("%s cannot be opened (%v)", name, err))
	return nil
}
