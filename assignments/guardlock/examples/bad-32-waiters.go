// want: deadlock invariant
// loses: long-and-wide

//go:build ignore

// The waiters are kept in a ring of 32.
package guardlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	guard      atomic.Uint32
	held       bool
	ring       [32]*machine.Thread
	head, tail int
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
	m.ring[m.tail%32] = machine.Current()
	m.tail++
	machine.SleepAndRelease(&m.guard)
}

func (m *Mutex) Unlock() {
	m.takeGuard()
	if m.head < m.tail {
		machine.Ready(m.ring[m.head%32])
		m.head++
	} else {
		m.held = false
	}
	m.guard.Store(0)
}
