// Package prioritylock is a lock with priority inheritance, for one processor.
package prioritylock

import (
	"slices"

	"github.com/synclab-kit/synclab/given/machine"
)

// Mutex keeps this invariant whenever interrupts are on: a holder runs at the highest
// of its own priority and those that the waiters for its locks run at.
type Mutex struct {
	holder  *client
	waiters []*client
}

// client is a thread that holds a lock or waits for one.
type client struct {
	thread *machine.Thread
	own    int // its priority with nothing lent
	holds  []*Mutex
	wants  *Mutex
}

// clients is shared by all locks, because chains run through several.
var clients = map[*machine.Thread]*client{}

// New returns a free lock.
func New() *Mutex { return &Mutex{} }

// Lock takes the lock. While it waits, it lends its priority to the holder.
func (m *Mutex) Lock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	me := currentClient()
	if m.holder == nil {
		m.giveTo(me)
		return
	}
	me.wants = m
	m.waiters = append(m.waiters, me)
	priority := me.thread.Priority()
	for l := m; l != nil && l.holder.thread.Priority() < priority; l = l.holder.wants {
		l.holder.thread.SetPriority(priority)
	}
	machine.Sleep()
}

// Unlock hands the lock to the highest waiter, and gives back what was lent for it.
func (m *Mutex) Unlock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	me := m.holder
	m.holder = nil
	me.holds = slices.DeleteFunc(me.holds, func(l *Mutex) bool { return l == m })
	if next := m.highest(); next != nil {
		// The others are no higher than next, so they have nothing to lend it.
		m.waiters = slices.DeleteFunc(m.waiters, func(c *client) bool { return c == next })
		m.giveTo(next)
		machine.Ready(next.thread)
	}
	me.thread.SetPriority(me.due())
	if len(me.holds) == 0 {
		delete(clients, me.thread)
	}
}

func currentClient() *client {
	t := machine.Current()
	if clients[t] == nil {
		clients[t] = &client{thread: t, own: t.Priority()}
	}
	return clients[t]
}

func (m *Mutex) giveTo(c *client) {
	m.holder, c.wants = c, nil
	c.holds = append(c.holds, m)
}

// highest returns the waiter that runs at the highest priority now, or nil.
func (m *Mutex) highest() *client {
	var best *client
	top := 0
	for _, c := range m.waiters {
		if p := c.thread.Priority(); best == nil || p > top {
			best, top = c, p
		}
	}
	return best
}

// due is the priority that the invariant gives c.
func (c *client) due() int {
	priority := c.own
	for _, l := range c.holds {
		if w := l.highest(); w != nil {
			priority = max(priority, w.thread.Priority())
		}
	}
	return priority
}
