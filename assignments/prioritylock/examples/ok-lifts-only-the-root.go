// want: full

//go:build ignore

// Right: what a thread is due is worked out on demand from the tree of those that wait for it.
// Only the end of a chain can run, so only it is lifted; sleepers keep stale priorities, which
// nobody reads. Unlock picks the waiter that is due most, and sets the heir's and its own priority
// from the tree, all with interrupts off. The lift is never a lowering, as a new waiter only adds
// to the tree.
package prioritylock

import (
	"slices"

	"github.com/synclab-kit/synclab/given/machine"
)

type rec struct {
	t     *machine.Thread
	base  int
	held  []*Mutex
	wants *Mutex
}

// recs has the threads that hold or want a lock.
var recs = map[*machine.Thread]*rec{}

type Mutex struct {
	owner *rec
	queue []*rec
}

func New() *Mutex { return &Mutex{} }

func self() *rec {
	t := machine.Current()
	r := recs[t]
	if r == nil {
		r = &rec{t: t, base: t.Priority()}
		recs[t] = r
	}
	return r
}

func (r *rec) due() int {
	p := r.base
	for _, l := range r.held {
		for _, w := range l.queue {
			p = max(p, w.due())
		}
	}
	return p
}

func (m *Mutex) Lock() {
	machine.DisableInterrupts()
	defer machine.EnableInterrupts()
	me := self()
	if m.owner == nil {
		m.owner = me
		me.held = append(me.held, m)
		return
	}
	me.wants = m
	m.queue = append(m.queue, me)
	root := m.owner
	for root.wants != nil {
		root = root.wants.owner
	}
	if p := me.due(); p > root.t.Priority() {
		root.t.SetPriority(p)
	}
	machine.Sleep()
}

func (m *Mutex) Unlock() {
	machine.DisableInterrupts()
	me := m.owner
	at := slices.Index(me.held, m)
	me.held = slices.Delete(me.held, at, at+1)
	m.owner = nil
	if len(m.queue) > 0 {
		best := 0
		top := -1
		for i, w := range m.queue {
			if p := w.due(); p >= top {
				best, top = i, p
			}
		}
		w := m.queue[best]
		m.queue = slices.Delete(m.queue, best, best+1)
		m.owner, w.wants = w, nil
		w.held = append(w.held, m)
		w.t.SetPriority(w.due())
		machine.Ready(w.t)
	}
	if len(me.held) == 0 {
		delete(recs, me.t)
	}
	me.t.SetPriority(me.due())
	machine.EnableInterrupts()
}
