// Package interruptlock is a lock for one processor, built by disabling interrupts.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

// Mutex keeps this invariant: its fields change only with interrupts off, and waiters
// holds exactly the threads that sleep in Lock, none unless the lock is held.
type Mutex struct {
	held    bool
	waiters []*machine.Thread
}

// New returns a free lock.
func New() *Mutex { return &Mutex{} }

// Lock takes the lock, sleeping while another thread holds it.
func (m *Mutex) Lock() {
	machine.DisableInterrupts()
	if m.held {
		// Interrupts stay off into the sleep, so no Unlock can come before it.
		m.waiters = append(m.waiters, machine.Current())
		machine.Sleep()
	} else {
		m.held = true
	}
	machine.EnableInterrupts()
}

// Unlock hands the lock to a waiter, or frees it.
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
