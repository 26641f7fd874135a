// want: invariant
// loses: waits-for-signal

//go:build ignore

// All conditions share one queue.
package hoare

import "github.com/synclab-kit/synclab/given/threads"

type Monitor struct {
	entry  *threads.Semaphore
	urgent queue // suspended signallers
	cond   queue
}

type queue struct {
	turn  threads.Semaphore
	count int
}

func New(conds int) *Monitor {
	return &Monitor{entry: threads.NewSemaphore(1)}
}

func (m *Monitor) Enter() {
	m.entry.P()
}

func (m *Monitor) Exit() {
	if m.urgent.count > 0 {
		m.urgent.turn.V()
	} else {
		m.entry.V()
	}
}

func (m *Monitor) Wait(c int) {
	cond := &m.cond
	cond.count++
	m.Exit()
	cond.turn.P()
	cond.count--
}

func (m *Monitor) Signal(c int) {
	cond := &m.cond
	if cond.count == 0 {
		return
	}
	m.urgent.count++
	cond.turn.V()
	m.urgent.turn.P()
	m.urgent.count--
}
