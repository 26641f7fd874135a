// want: invariant
// loses: molecules

//go:build ignore

// The oxygen lets the next one in before its hydrogens have bonded.
package h2o

import "github.com/synclab-kit/synclab/given/threads"

type Water struct {
	oxygen, here, start *threads.Semaphore
}

func New() *Water {
	return &Water{threads.NewSemaphore(1), threads.NewSemaphore(0), threads.NewSemaphore(0)}
}

func (w *Water) Hydrogen(bond func()) {
	w.here.V()
	w.start.P()
	bond()
}

func (w *Water) Oxygen(bond func()) {
	w.oxygen.P()
	w.here.P()
	w.here.P()
	w.start.V()
	w.start.V()
	bond()
	w.oxygen.V()
}
