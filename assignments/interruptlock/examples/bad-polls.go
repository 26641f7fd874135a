// want: busy-wait
// loses: sleeps

//go:build ignore

// A waiter turns interrupts on and off until the lock is free.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct {
	held bool
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	machine.DisableInterrupts()
	for m.held {
		machine.EnableInterrupts()
		machine.DisableInterrupts()
	}
	m.held = true
	machine.EnableInterrupts()
}

func (m *Mutex) Unlock() {
	machine.DisableInterrupts()
	m.held = false
	machine.EnableInterrupts()
}
