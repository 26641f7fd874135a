// want: invariant
// loses: exclusion, spurious-wakeups

//go:build ignore

// Lock looks and then stores, in two steps.
package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

const (
	free = iota
	held
	contended
)

type Mutex struct{ state atomic.Uint32 }

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	if m.state.Load() == free {
		m.state.Store(held)
		return
	}
	for m.state.Swap(contended) != free {
		machine.FutexWait(&m.state, contended)
	}
}

func (m *Mutex) Unlock() {
	if m.state.Swap(free) == contended {
		machine.FutexWake(&m.state, 1)
	}
}
