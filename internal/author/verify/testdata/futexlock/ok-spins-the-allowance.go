// want: full

// A waiter spins 2,000 times before it sleeps.
package futexlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct{ state, sleepers atomic.Uint32 }

func New() *Mutex { return new(Mutex) }

func (m *Mutex) Lock() {
	for range 2000 {
		if m.state.CompareAndSwap(0, 1) {
			return
		}
		runtime.Gosched()
	}
	for m.state.Swap(2) != 0 {
		machine.FutexWait(&m.state, 2)
	}
}

func (m *Mutex) Unlock() {
	if m.state.Swap(0) == 2 {
		machine.FutexWake(&m.state, 1)
	}
}
