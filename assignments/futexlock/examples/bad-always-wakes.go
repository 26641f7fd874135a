// want: cost
// loses: uncontended

//go:build ignore

// Unlock enters the kernel whether or not anyone sleeps.
package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct{ held atomic.Uint32 }

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for machine.TestAndSet(&m.held) != 0 {
		machine.FutexWait(&m.held, 1)
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
	machine.FutexWake(&m.held, 1)
}
