// Package guardlock is a sleeping lock whose queue is guarded by a spin lock.
package guardlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

// Mutex keeps this invariant: whenever the guard is free, waiters holds exactly the
// threads that sleep in Lock, oldest first, and none unless the lock is held.
type Mutex struct {
	guard   atomic.Uint32
	held    bool
	waiters []*machine.Thread
}

// New returns a free lock.
func New() *Mutex { return &Mutex{} }

func (m *Mutex) takeGuard() {
	for machine.TestAndSet(&m.guard) != 0 {
		runtime.Gosched()
	}
}

// Lock takes the lock, sleeping while another thread holds it.
func (m *Mutex) Lock() {
	m.takeGuard()
	if !m.held {
		m.held = true
		m.guard.Store(0)
		return
	}
	m.waiters = append(m.waiters, machine.Current())
	machine.SleepAndRelease(&m.guard)
}

// Unlock hands the lock to the oldest waiter, or frees it.
func (m *Mutex) Unlock() {
	m.takeGuard()
	if len(m.waiters) > 0 {
		// The lock stays held, so that no newcomer can slip in.
		machine.Ready(m.waiters[0])
		m.waiters = m.waiters[1:]
	} else {
		m.held = false
	}
	m.guard.Store(0)
}
