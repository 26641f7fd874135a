// want: busy-wait
// loses: sleeps no-leak

//go:build ignore

// Enter polls a flag, and New starts a goroutine that never ends.
package hoare

import (
	"runtime"

	"github.com/synclab-kit/synclab/given/threads"
)

type Monitor struct {
	guard  *threads.Semaphore
	busy   bool
	urgent queue // suspended signallers
	conds  []queue
}

type queue struct {
	turn  threads.Semaphore
	count int
}

func New(conds int) *Monitor {
	go threads.NewSemaphore(0).P()
	return &Monitor{guard: threads.NewSemaphore(1), conds: make([]queue, conds)}
}

func (m *Monitor) Enter() {
	m.guard.P()
	for m.busy {
		m.guard.V()
		runtime.Gosched()
		m.guard.P()
	}
	m.busy = true
	m.guard.V()
}

func (m *Monitor) Exit() {
	if m.urgent.count > 0 {
		m.urgent.turn.V()
	} else {
		m.guard.P()
		m.busy = false
		m.guard.V()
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
