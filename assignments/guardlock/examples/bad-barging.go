// want: invariant
// loses: arrival-order

//go:build ignore

// Unlock frees the lock, so a newcomer can beat the thread that it woke.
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
	for m.held {
		m.waiters = append(m.waiters, machine.Current())
		machine.SleepAndRelease(&m.guard)
		m.takeGuard()
	}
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
