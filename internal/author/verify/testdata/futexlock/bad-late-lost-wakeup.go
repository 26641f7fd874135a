// want: deadlock

// The flaw is behind a long spin: the flag can be cleared before its setter sleeps.
package futexlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct{ state, sleepers atomic.Uint32 }

func New() *Mutex { return new(Mutex) }

func (m *Mutex) Lock() {
	for range 500 {
		if m.state.CompareAndSwap(0, 1) {
			return
		}
		runtime.Gosched()
	}
	for !m.state.CompareAndSwap(0, 1) {
		m.sleepers.Store(1)
		machine.FutexWait(&m.state, 1)
		m.sleepers.Store(1)
	}
}

func (m *Mutex) Unlock() {
	m.state.Store(0)
	if m.sleepers.Swap(0) == 1 {
		machine.FutexWake(&m.state, 1)
	}
}
