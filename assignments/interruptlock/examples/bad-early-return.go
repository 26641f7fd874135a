// want: invariant
// loses: interrupts-on

//go:build ignore

// Unlock returns from the hand-over with interrupts off.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct {
	held    bool
	waiters []*machine.Thread
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	machine.DisableInterrupts()
	if m.held {
		m.waiters = append(m.waiters, machine.Current())
		machine.Sleep()
	} else {
		m.held = true
	}
	machine.EnableInterrupts()
}

func (m *Mutex) Unlock() {
	machine.DisableInterrupts()
	if len(m.waiters) > 0 {
		machine.Ready(m.waiters[0])
		m.waiters = m.waiters[1:]
		return
	}
	m.held = false
	machine.EnableInterrupts()
}
