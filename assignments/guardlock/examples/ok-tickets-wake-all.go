// want: full

//go:build ignore

// Tickets fix the order; Unlock wakes everyone, and all but one sleep again.
package guardlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	guard         atomic.Uint32
	next, serving int
	waiters       []*machine.Thread
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	m.takeGuard()
	ticket := m.next
	m.next++
	for m.serving != ticket {
		m.waiters = append(m.waiters, machine.Current())
		machine.SleepAndRelease(&m.guard)
		m.takeGuard()
	}
	m.guard.Store(0)
}

func (m *Mutex) Unlock() {
	m.takeGuard()
	m.serving++
	woken := m.waiters
	m.waiters = nil
	m.guard.Store(0)
	for _, t := range woken {
		machine.Ready(t)
	}
}

func (m *Mutex) takeGuard() {
	for m.guard.Load() != 0 || !m.guard.CompareAndSwap(0, 1) {
	}
}
