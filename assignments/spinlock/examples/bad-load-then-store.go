// want: invariant
// loses: exclusion

//go:build ignore

// The test and the set are two steps.
package spinlock

import "sync/atomic"

type Mutex struct {
	held atomic.Uint32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for m.held.Load() != 0 {
	}
	m.held.Store(1)
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}
