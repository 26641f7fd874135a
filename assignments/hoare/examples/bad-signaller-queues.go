// want: invariant
// loses: signallers-first

//go:build ignore

// The signaller queues at the entry with the newcomers.
package hoare

import "github.com/synclab-kit/synclab/given/threads"

type Monitor struct {
	entry *threads.Semaphore
	conds []queue
}

type queue struct {
	turn  threads.Semaphore
	count int
}

func New(conds int) *Monitor {
	return &Monitor{entry: threads.NewSemaphore(1), conds: make([]queue, conds)}
}

func (m *Monitor) Enter() {
	m.entry.P()
}

func (m *Monitor) Exit() {
	m.entry.V()
}

func (m *Monitor) Wait(c int) {
	cond := &m.conds[c]
	cond.count++
	m.Exit()
	cond.turn.P()
	cond.count--
}

func (m *Monitor) Signal(c int) {
	cond := &m.conds[c]
	if cond.count == 0 {
		return
	}
	cond.turn.V()
	m.entry.P()
}
