// want: full

//go:build ignore

// Odd but legal: a waiter looks a few times before it sleeps, and the newest is woken first.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct {
	held    bool
	waiters []*machine.Thread
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for tries := 0; ; tries++ {
		machine.DisableInterrupts()
		if !m.held {
			m.held = true
			machine.EnableInterrupts()
			return
		}
		if tries >= 5 {
			m.waiters = append(m.waiters, machine.Current())
			machine.Sleep()
		}
		machine.EnableInterrupts()
	}
}

func (m *Mutex) Unlock() {
	machine.DisableInterrupts()
	m.held = false
	var next *machine.Thread
	if n := len(m.waiters); n > 0 {
		next, m.waiters = m.waiters[n-1], m.waiters[:n-1]
	}
	machine.EnableInterrupts()
	if next != nil {
		machine.Ready(next)
	}
}
