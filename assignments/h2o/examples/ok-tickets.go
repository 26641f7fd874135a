// want: full

//go:build ignore

// Each atom works out its molecule from a ticket, and stays until that is made.
package h2o

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Water struct {
	changed                   *threads.Cond
	mu                        sync.Mutex
	hydrogens, oxygens, ended int
}

func New() *Water {
	w := &Water{}
	w.changed = threads.NewCond(&w.mu)
	return w
}

func (w *Water) Hydrogen(bond func()) { w.join(&w.hydrogens, 2, bond) }

func (w *Water) Oxygen(bond func()) { w.join(&w.oxygens, 1, bond) }

func (w *Water) join(calls *int, each int, bond func()) {
	w.mu.Lock()
	k := *calls/each + 1
	*calls++
	w.changed.Broadcast()
	for w.hydrogens < 2*k || w.oxygens < k || w.ended < 3*(k-1) {
		w.changed.Wait()
	}
	w.mu.Unlock()
	bond()
	w.mu.Lock()
	w.ended++
	w.changed.Broadcast()
	for w.ended < 3*k {
		w.changed.Wait()
	}
	w.mu.Unlock()
}
