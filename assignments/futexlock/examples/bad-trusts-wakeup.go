// want: invariant
// loses: spurious-wakeups

//go:build ignore

// A waiter takes any return from FutexWait to mean that the lock was handed to it.
package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	users  atomic.Int32
	unused atomic.Uint32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	if m.users.Add(1) > 1 {
		machine.FutexWait(&m.unused, 0)
	}
}

func (m *Mutex) Unlock() {
	if m.users.Add(-1) > 0 {
		for machine.FutexWake(&m.unused, 1) == 0 {
		}
	}
}
