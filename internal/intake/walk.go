package intake

import (
	"cmp"
	"fmt"
	"path"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/plaintext"
)

// A walker collects the Go files of one submission, through folders and archives.
type walker struct {
	opener
	read, sources *meter
	// What is still to be read, by how likely it is to be the answer, so that a
	// limit is met in what lies beside it.
	folders, archives, largeFiles []place

	files []*goFile
	// modules are the folders that hold a go.mod.
	modules map[string]bool
	gaps    []gap
	// others explains a submission without a Go file.
	others []string
}

// A place is a node, and where it lies within the submission.
type place struct {
	node
	// path is "." for a lone folder or archive, whose name says nothing.
	path string
	// depth counts the folders and archives around it, and nesting the archives.
	depth, nesting int
	order          int64
}

// walk reads the uploads. Its only error is a fault of the host.
func walk(uploads []upload) (*walker, error) {
	w := &walker{
		opener:  opener{budget: submissionBudget()},
		read:    countMeter(maxRead, "Go files and archives"),
		sources: byteMeter(maxSources, "the Go files take"),
		modules: map[string]bool{},
	}
	defer w.close()
	var top []place
	for _, u := range uploads {
		if len(uploads) == 1 && u.isHolder() {
			w.queue(place{node: u.node, path: ".", order: u.order})
		} else {
			top = append(top, place{path: ".", order: u.order}.child(u.node))
		}
	}
	err := w.visitAll(top)
	for err == nil {
		switch {
		case len(w.folders) > 0:
			err = w.enter(shift(&w.folders))
		case len(w.archives) > 0:
			err = w.enter(shift(&w.archives))
		case len(w.largeFiles) > 0:
			err = w.readSource(shift(&w.largeFiles))
		default:
			slices.SortStableFunc(w.files, func(a, b *goFile) int { return cmp.Compare(a.path, b.path) })
			return w, nil
		}
	}
	return nil, err
}

func shift(queue *[]place) place {
	first := (*queue)[0]
	*queue = (*queue)[1:]
	return first
}

func (p place) child(n node) place {
	// A Windows zip unpacked elsewhere leaves whole paths as file names.
	p.node, p.path = n, path.Join(p.path, path.Join(elements(n.name)...))
	return p
}

func (w *walker) queue(p place) {
	if p.isDir() {
		w.folders = append(w.folders, p)
	} else {
		w.archives = append(w.archives, p)
	}
}

func (w *walker) visitAll(places []place) error {
	for _, p := range places {
		parts := elements(p.name)
		if len(parts) == 0 || slices.ContainsFunc(parts, isSkipped) {
			continue
		}
		if err := w.visit(p); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) visit(p place) error {
	name := path.Base(p.path)
	if name == "go.mod" {
		w.modules[path.Dir(p.path)] = true
	}
	switch {
	case p.isHolder():
		w.queue(p)
	case p.open == nil:
		w.gaps = append(w.gaps, gap{place: p, kind: link})
	case isSource(name) && p.size > largeSource:
		w.largeFiles = append(w.largeFiles, p)
	case isSource(name):
		return w.readSource(p)
	case foreignName.MatchString(name):
		p.nesting++
		return w.miss(p, errForeign)
	default:
		w.others = append(w.others, p.path)
	}
	return nil
}

// enter visits what a folder or an archive holds.
func (w *walker) enter(p place) error {
	children, err := w.children(&p)
	if err != nil {
		return w.miss(p, err)
	}
	places := make([]place, len(children))
	for i, n := range children {
		places[i] = p.child(n)
	}
	return w.visitAll(places)
}

// children moves p inside itself, as far as it gets.
func (w *walker) children(p *place) (nodes []node, err error) {
	if p.depth++; p.depth > maxFolderDepth {
		return nil, limitError(fmt.Sprintf("folders are nested more than %d deep", maxFolderDepth))
	}
	if p.isDir() {
		if w.names.left < 0 && p.nesting == 0 {
			return nil, w.names.passed
		}
		// What comes out of an archive was counted when that was listed.
		if nodes, err = p.list(); p.nesting == 0 {
			w.names.left -= int64(len(nodes))
		}
		return nodes, err
	}
	if p.nesting == maxNesting {
		return nil, limitError(fmt.Sprintf("archives are nested more than %d deep", maxNesting))
	}
	if p.nesting == 0 {
		w.allow(p.packed)
	}
	if err := w.reach(*p); err != nil {
		return nil, err
	}
	archive, err := w.fetch(p.node)
	if err != nil {
		return nil, err
	}
	p.nesting++
	return w.list(archive)
}

// reach charges for opening p. Its place in the class's archive costs it nothing.
func (w *walker) reach(p place) error {
	if err := w.read.take(1); err != nil || p.nesting == 0 || p.lead == 0 {
		return err
	}
	return w.expansion.take(p.lead)
}

func (w *walker) readSource(p place) error {
	err := cmp.Or(w.reach(p), w.sources.take(0))
	if err != nil {
		return w.miss(p, err)
	}
	data, err := p.read(maxSource)
	if len(data) <= maxSource || err != nil {
		w.sources.left -= int64(len(data))
	} else {
		w.sources.left -= largeSource // reading it was work too
		err = limitError(fmt.Sprintf("%s takes more than %d MiB", p.path, maxSource/mib))
		p.size = max(p.size, maxSource)
	}
	if err != nil {
		return w.miss(p, err)
	}
	f := newGoFile(p.path, plaintext.Decode(data), p.order)
	f.nesting = p.nesting
	w.files = append(w.files, f)
	return nil
}

// miss notes what could not be read and goes on, since the answer may lie beside it.
func (w *walker) miss(p place, err error) error {
	switch {
	case isLimit(err):
		w.gaps = append(w.gaps, gap{p, overLimit, err})
	case isHostFault(err):
		return err
	default:
		w.gaps = append(w.gaps, gap{p, unreadable, err})
	}
	return nil
}
