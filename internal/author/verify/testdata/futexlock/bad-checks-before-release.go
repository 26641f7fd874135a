// want: deadlock

// Unlock looks for sleepers before it frees the lock, and a waiter spins first.
package futexlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct{ state, sleepers atomic.Uint32 }

func New() *Mutex { return new(Mutex) }

func (m *Mutex) Lock() {
	for range 1000 {
		if m.state.CompareAndSwap(0, 1) {
			return
		}
		runtime.Gosched()
	}
	m.sleepers.Add(1)
	for !m.state.CompareAndSwap(0, 1) {
		machine.FutexWait(&m.state, 1)
	}
	m.sleepers.Add(^uint32(0))
}

func (m *Mutex) Unlock() {
	waiting := m.sleepers.Load() > 0
	m.state.Store(0)
	if waiting {
		machine.FutexWake(&m.state, 1)
	}
}
