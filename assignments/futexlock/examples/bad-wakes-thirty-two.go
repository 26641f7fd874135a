// want: deadlock
// loses: long-and-wide

//go:build ignore

// Unlock wakes 32 sleepers, and the next in turn need not be among them.
package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct{ next, serving atomic.Uint32 }

func New() Mutex { return Mutex{} }

func (m *Mutex) Lock() {
	ticket := m.next.Add(1) - 1
	for now := m.serving.Load(); now != ticket; now = m.serving.Load() {
		machine.FutexWait(&m.serving, now)
	}
}

func (m *Mutex) Unlock() {
	if m.serving.Add(1) != m.next.Load() {
		machine.FutexWake(&m.serving, 32)
	}
}
