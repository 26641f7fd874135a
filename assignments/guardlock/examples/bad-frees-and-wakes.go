// want: invariant
// loses: exclusion arrival-order

//go:build ignore

// Unlock hands the lock over and marks it free as well.
package guardlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	guard   atomic.Uint32
	held    bool
	waiters []*machine.Thread
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) takeGuard() {
	for machine.TestAndSet(&m.guard) != 0 {
		runtime.Gosched()
	}
}

func (m *Mutex) Lock() {
	m.takeGuard()
	if !m.held {
		m.held = true
		m.guard.Store(0)
		return
	}
	m.waiters = append(m.waiters, machine.Current())
	machine.SleepAndRelease(&m.guard)
	m.takeGuard()
	m.held = true
	m.guard.Store(0)
}

func (m *Mutex) Unlock() {
	m.takeGuard()
	if len(m.waiters) > 0 {
		machine.Ready(m.waiters[0])
		m.waiters = m.waiters[1:]
	}
	m.held = false
	m.guard.Store(0)
}
