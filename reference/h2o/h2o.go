// Package h2o groups threads into water molecules, as a monitor.
package h2o

import "sync"

// Water keeps this invariant: places are open only in one molecule, and for each of them an
// atom is waiting.
type Water struct {
	mu               sync.Mutex
	opened           *sync.Cond
	hydrogen, oxygen element
}

type element struct {
	waiting int // atoms that have not bonded
	places  int // that are open in the current molecule
}

// New returns a place where atoms meet.
func New() *Water {
	w := &Water{}
	w.opened = sync.NewCond(&w.mu)
	return w
}

// Hydrogen runs bond as one of the two hydrogens of a molecule.
func (w *Water) Hydrogen(bond func()) { w.join(&w.hydrogen, bond) }

// Oxygen runs bond as the oxygen of a molecule.
func (w *Water) Oxygen(bond func()) { w.join(&w.oxygen, bond) }

// join bonds under the lock, so a molecule has ended when its last place is taken.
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
	w.open()
}

// open begins the next molecule, if the last has ended and its atoms are there.
func (w *Water) open() {
	h, o := &w.hydrogen, &w.oxygen
	if h.places+o.places == 0 && h.waiting >= 2 && o.waiting >= 1 {
		h.places, o.places = 2, 1
		w.opened.Broadcast()
	}
}
