// want: full

//go:build ignore

// Unlock wakes everyone to try again, and a loan is kept until the last lock goes.
package prioritylock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct {
	holder  *machine.Thread
	waiters []*machine.Thread
}

var (
	own   = map[*machine.Thread]int{}
	holds = map[*machine.Thread]int{}
	wants = map[*machine.Thread]*Mutex{}
)

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	me := machine.Current()
	if holds[me] == 0 {
		own[me] = me.Priority()
	}
	for m.holder != nil {
		wants[me] = m
		m.lend(me.Priority())
		m.waiters = append(m.waiters, me)
		machine.Sleep()
	}
	m.holder = me
	holds[me]++
}

func (m *Mutex) lend(priority int) {
	if m != nil && m.holder.Priority() < priority {
		m.holder.SetPriority(priority)
		wants[m.holder].lend(priority)
	}
}

func (m *Mutex) Unlock() {
	defer machine.RestoreInterrupts(machine.DisableInterrupts())
	me := m.holder
	for _, t := range m.waiters {
		delete(wants, t)
		machine.Ready(t)
	}
	m.holder, m.waiters = nil, nil
	if holds[me]--; holds[me] == 0 {
		me.SetPriority(own[me])
	}
}
