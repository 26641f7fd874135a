// want: full

//go:build ignore

// Odd but legal: a queue of nodes with a guard each, and none for the lock itself.
package guardlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	tail atomic.Pointer[node]
	mine *node
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	me := &node{}
	if before := m.tail.Swap(me); before != nil {
		before.takeGuard()
		if !before.done {
			before.next = machine.Current()
			machine.SleepAndRelease(&before.guard)
		}
	}
	m.mine = me
}

func (m *Mutex) Unlock() {
	me := m.mine
	me.takeGuard()
	me.done = true
	if me.next != nil {
		machine.Ready(me.next)
	}
	me.guard.Store(0)
}

type node struct {
	guard atomic.Uint32
	done  bool
	next  *machine.Thread
}

func (n *node) takeGuard() {
	for machine.TestAndSet(&n.guard) != 0 {
	}
}
