// want: full

//go:build ignore

// Odd but legal: whoever holds or wants a lock runs above every other thread.
package prioritylock

import (
	"math"
	"slices"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	held    bool
	waiters []*machine.Thread
}

type record struct{ own, locks int }

var records = map[*machine.Thread]*record{}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	me := machine.Current()
	if records[me] == nil {
		records[me] = &record{own: me.Priority()}
		me.SetPriority(math.MaxInt)
	}
	records[me].locks++
	if m.held {
		m.waiters = append(m.waiters, me)
		machine.Sleep()
	}
	m.held = true
}

// rank puts a waiter that holds another lock first, since anyone may be behind it.
func rank(t *machine.Thread) int {
	if records[t].locks > 1 {
		return math.MaxInt32
	}
	return records[t].own
}

func (m *Mutex) Unlock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	if m.held = len(m.waiters) > 0; m.held {
		next := slices.MaxFunc(m.waiters, func(a, b *machine.Thread) int { return rank(a) - rank(b) })
		m.waiters = slices.DeleteFunc(m.waiters, func(t *machine.Thread) bool { return t == next })
		machine.Ready(next)
	}
	me := machine.Current()
	if records[me].locks--; records[me].locks == 0 {
		me.SetPriority(records[me].own)
		delete(records, me)
	}
}
