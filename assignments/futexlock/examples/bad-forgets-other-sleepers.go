// want: deadlock
// loses: progress

//go:build ignore

// A woken thread takes the lock as if nobody else were asleep.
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
	if m.state.CompareAndSwap(free, held) {
		return
	}
	for m.state.Swap(contended) != free {
		machine.FutexWait(&m.state, contended)
		if m.state.CompareAndSwap(free, held) {
			return
		}
	}
}

func (m *Mutex) Unlock() {
	if m.state.Swap(free) == contended {
		machine.FutexWake(&m.state, 1)
	}
}
