// want: deadlock
// loses: long-and-wide

//go:build ignore

// The waiters are kept in a ring of 32.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct {
	held       bool
	ring       [32]*machine.Thread
	head, tail int
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	machine.DisableInterrupts()
	if m.held {
		m.ring[m.tail%32] = machine.Current()
		m.tail++
		machine.Sleep()
	} else {
		m.held = true
	}
	machine.EnableInterrupts()
}

func (m *Mutex) Unlock() {
	machine.DisableInterrupts()
	if m.head < m.tail {
		machine.Ready(m.ring[m.head%32])
		m.head++
	} else {
		m.held = false
	}
	machine.EnableInterrupts()
}
