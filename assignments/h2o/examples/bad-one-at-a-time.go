// want: invariant
// loses: basics

//go:build ignore

// The first hydrogen bonds before the second has come.
package h2o

import "github.com/synclab-kit/synclab/given/threads"

type Water struct {
	oxygen, here, start, ended *threads.Semaphore
}

func New() *Water {
	return &Water{threads.NewSemaphore(1), threads.NewSemaphore(0), threads.NewSemaphore(0), threads.NewSemaphore(0)}
}

func (w *Water) Hydrogen(bond func()) {
	w.here.V()
	w.start.P()
	bond()
	w.ended.V()
}

func (w *Water) Oxygen(bond func()) {
	w.oxygen.P()
	for range 2 {
		w.here.P()
		w.start.V()
	}
	bond()
	w.ended.P()
	w.ended.P()
	w.oxygen.V()
}
