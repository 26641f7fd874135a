// want: invariant deadlock
// loses: two-instances

//go:build ignore

// All locks share one list of waiters.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct {
	held bool
}

var waiters []*machine.Thread

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	machine.DisableInterrupts()
	if m.held {
		waiters = append(waiters, machine.Current())
		machine.Sleep()
	} else {
		m.held = true
	}
	machine.EnableInterrupts()
}

func (m *Mutex) Unlock() {
	machine.DisableInterrupts()
	if len(waiters) > 0 {
		machine.Ready(waiters[0])
		waiters = waiters[1:]
	} else {
		m.held = false
	}
	machine.EnableInterrupts()
}
