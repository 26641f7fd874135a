// want: data-race
// loses: no-data-race

//go:build ignore

// Unlock clears the word with a plain store.
package spinlock

import "sync/atomic"

type Mutex struct {
	held uint32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for atomic.LoadUint32(&m.held) != 0 || atomic.SwapUint32(&m.held, 1) != 0 {
	}
}

func (m *Mutex) Unlock() {
	m.held = 0
}
