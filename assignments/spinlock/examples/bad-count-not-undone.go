// want: livelock
// loses: progress

//go:build ignore

// A thread that loses the race leaves its 1 in the count.
package spinlock

import "sync/atomic"

type Mutex struct {
	count atomic.Int32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for m.count.Load() != 0 || m.count.Add(1) != 1 {
	}
}

func (m *Mutex) Unlock() {
	m.count.Add(-1)
}
