// want: full

//go:build ignore

// Odd but legal: a burst of tries, and then a place in an MCS queue for the right to watch the word.
package spinlock

import "sync/atomic"

type Mutex struct {
	held atomic.Uint32
	tail atomic.Pointer[node]
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for range 20 {
		if m.held.CompareAndSwap(0, 1) {
			return
		}
	}
	me := &node{}
	if before := m.tail.Swap(me); before != nil {
		before.next.Store(me)
		for !me.first.Load() {
		}
	}
	for m.held.Load() != 0 || !m.held.CompareAndSwap(0, 1) {
	}
	if !m.tail.CompareAndSwap(me, nil) {
		for me.next.Load() == nil {
		}
		me.next.Load().first.Store(true)
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}

type node struct {
	next  atomic.Pointer[node]
	first atomic.Bool
}
