// want: deadlock
// loses: progress

//go:build ignore

// The guard is dropped before the sleep, so a Ready can fall between them.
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
	m.guard.Store(0)
	machine.Sleep()
}

func (m *Mutex) Unlock() {
	m.takeGuard()
	if len(m.waiters) > 0 {
		machine.Ready(m.waiters[0])
		m.waiters = m.waiters[1:]
	} else {
		m.held = false
	}
	m.guard.Store(0)
}
