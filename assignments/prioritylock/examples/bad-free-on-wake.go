// want: invariant
// loses: exclusion, chains

//go:build ignore

// Unlock frees the lock, and the woken thread takes it without looking.
package prioritylock

import (
	"slices"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	holder  *client
	waiters []*client
}

type client struct {
	thread *machine.Thread
	own    int
	holds  []*Mutex
	wants  *Mutex
}

var clients = map[*machine.Thread]*client{}

func New() *Mutex { return &Mutex{} }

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
	for l := m; l != nil && l.holder != nil && l.holder.thread.Priority() < priority; l = l.holder.wants {
		l.holder.thread.SetPriority(priority)
	}
	machine.Sleep()
	m.giveTo(me)
}

func (m *Mutex) Unlock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	me := currentClient()
	m.holder = nil
	me.holds = slices.DeleteFunc(me.holds, func(l *Mutex) bool { return l == m })
	if next := m.highest(); next != nil {
		m.waiters = slices.DeleteFunc(m.waiters, func(c *client) bool { return c == next })
		next.wants = nil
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

func (c *client) due() int {
	priority := c.own
	for _, l := range c.holds {
		if w := l.highest(); w != nil {
			priority = max(priority, w.thread.Priority())
		}
	}
	return priority
}
