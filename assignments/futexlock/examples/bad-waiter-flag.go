// want: deadlock
// loses: progress

//go:build ignore

// Unlock can clear the flag between a waiter's setting it and its going to sleep.
package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	held atomic.Uint32
	hint atomic.Bool
}

func New() *Mutex { return &Mutex{} }
func (m *Mutex) Lock() {
	for machine.TestAndSet(&m.held) != 0 {
		m.hint.Store(true)
		machine.FutexWait(&m.held, 1)
		m.hint.Store(true)
	}
}
func (m *Mutex) Unlock() {
	m.held.Store(0)
	if m.hint.Load() {
		m.hint.Store(false)
		machine.FutexWake(&m.held, 1)
	}
}
