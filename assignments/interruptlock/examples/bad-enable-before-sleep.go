// want: deadlock
// loses: progress

//go:build ignore

// Interrupts come on between joining the list and sleeping.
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
		machine.EnableInterrupts()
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
	} else {
		m.held = false
	}
	machine.EnableInterrupts()
}
