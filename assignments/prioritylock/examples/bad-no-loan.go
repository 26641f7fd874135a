// want: invariant
// loses: no-inversion chains

//go:build ignore

// The highest waiter goes next, but the holder is lent nothing.
package prioritylock

import (
	"slices"

	"github.com/synclab-kit/synclab/given/machine"
)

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
	if m.held = len(m.waiters) > 0; m.held {
		next := slices.MaxFunc(m.waiters, func(a, b *machine.Thread) int { return a.Priority() - b.Priority() })
		m.waiters = slices.DeleteFunc(m.waiters, func(t *machine.Thread) bool { return t == next })
		machine.Ready(next)
	}
}
