// want: deadlock
// loses: progress

//go:build ignore

// Only an arrival begins a molecule, and not the end of the last one.
package h2o

import "sync"

type Water struct {
	mu               sync.Mutex
	opened           *sync.Cond
	hydrogen, oxygen element
}

type element struct {
	waiting int
	places  int
}

func New() *Water {
	w := &Water{}
	w.opened = sync.NewCond(&w.mu)
	return w
}

func (w *Water) Hydrogen(bond func()) { w.join(&w.hydrogen, bond) }

func (w *Water) Oxygen(bond func()) { w.join(&w.oxygen, bond) }

func (w *Water) join(e *element, bond func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	e.waiting++
	w.open()
	for e.places == 0 {
		w.opened.Wait()
	}
	e.waiting--
	e.places--
	bond()
}

func (w *Water) open() {
	h, o := &w.hydrogen, &w.oxygen
	if h.places+o.places == 0 && h.waiting >= 2 && o.waiting >= 1 {
		h.places, o.places = 2, 1
		w.opened.Broadcast()
	}
}
