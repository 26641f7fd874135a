// want: invariant
// loses: basics

//go:build ignore

// The atom that completes a molecule runs all three bonds.
package h2o

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type atom struct {
	bond func()
	done *threads.Semaphore
}

type Water struct {
	mu                 sync.Mutex
	hydrogens, oxygens []atom
}

func New() *Water { return &Water{} }

func (w *Water) Hydrogen(bond func()) { w.join(&w.hydrogens, bond) }

func (w *Water) Oxygen(bond func()) { w.join(&w.oxygens, bond) }

func (w *Water) join(line *[]atom, bond func()) {
	me := atom{bond, threads.NewSemaphore(0)}
	w.mu.Lock()
	*line = append(*line, me)
	if len(w.hydrogens) >= 2 && len(w.oxygens) >= 1 {
		for _, a := range []atom{w.hydrogens[0], w.hydrogens[1], w.oxygens[0]} {
			a.bond()
			a.done.V()
		}
		w.hydrogens, w.oxygens = w.hydrogens[2:], w.oxygens[1:]
	}
	w.mu.Unlock()
	me.done.P()
}
