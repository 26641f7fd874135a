// want: busy-wait
// loses: sleeps

//go:build ignore

// A ticket lock keeps the order, but nobody sleeps.
package guardlock

import "sync/atomic"

type Mutex struct {
	next, serving atomic.Uint32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	ticket := m.next.Add(1) - 1
	for m.serving.Load() != ticket {
	}
}

func (m *Mutex) Unlock() {
	m.serving.Add(1)
}
