// want: invariant
// loses: long-and-wide

//go:build ignore

// An array lock with a slot for each of 32 waiters.
package spinlock

import "sync/atomic"

type Mutex struct {
	next atomic.Uint32
	open [32]atomic.Bool
	slot atomic.Uint32
}

func New() *Mutex {
	m := &Mutex{}
	m.open[0].Store(true)
	return m
}

func (m *Mutex) Lock() {
	slot := (m.next.Add(1) - 1) % 32
	for !m.open[slot].Load() {
	}
	m.slot.Store(slot)
}

func (m *Mutex) Unlock() {
	slot := m.slot.Load()
	m.open[slot].Store(false)
	m.open[(slot+1)%32].Store(true)
}
