// want: deadlock
// loses: two-instances

//go:build ignore

// All monitors share one entry.
package hoare

import "github.com/synclab-kit/synclab/given/threads"

var entry = threads.NewSemaphore(1)

type Monitor struct {
	urgent queue // suspended signallers
	conds  []queue
}

type queue struct {
	turn  threads.Semaphore
	count int
}

func New(conds int) *Monitor {
	return &Monitor{conds: make([]queue, conds)}
}

func (m *Monitor) Enter() {
	entry.P()
}

func (m *Monitor) Exit() {
	if m.urgent.count > 0 {
		m.urgent.turn.V()
	} else {
		entry.V()
	}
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
	m.urgent.count++
	cond.turn.V()
	m.urgent.turn.P()
	m.urgent.count--
}
