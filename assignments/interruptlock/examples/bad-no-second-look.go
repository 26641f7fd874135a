// want: invariant
// loses: exclusion

//go:build ignore

// Unlock frees the lock, and the woken thread takes it without looking.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct {
	held    bool
	waiters []*machine.Thread
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	if m.held {
		m.waiters = append(m.waiters, machine.Current())
		machine.Sleep()
	}
	m.held = true
}

func (m *Mutex) Unlock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	m.held = false
	for _, t := range m.waiters {
		machine.Ready(t)
	}
	m.waiters = nil
}
