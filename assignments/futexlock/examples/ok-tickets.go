// want: full

//go:build ignore

// Threads take tickets, and all sleepers wake to see whose turn it is.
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
		machine.FutexWake(&m.serving, 1<<30)
	}
}
