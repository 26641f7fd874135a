// Package hoare is a monitor with Hoare's semantics, built on semaphores.
package hoare

import "github.com/synclab-kit/synclab/given/threads"

// Monitor is one baton, which is with the thread inside or is a permit in exactly one
// semaphore. Only the thread that has it touches the counts.
type Monitor struct {
	entry  *threads.Semaphore
	urgent queue // suspended signallers
	conds  []queue
}

// queue is a place to sleep until the baton comes.
type queue struct {
	turn  threads.Semaphore
	count int
}

// New returns a monitor whose conditions are numbered 0 to conds-1.
func New(conds int) *Monitor {
	return &Monitor{entry: threads.NewSemaphore(1), conds: make([]queue, conds)}
}

// Enter waits until the caller is the one thread inside.
func (m *Monitor) Enter() {
	m.entry.P()
}

// Exit leaves the monitor. Suspended signallers go before newcomers.
func (m *Monitor) Exit() {
	if m.urgent.count > 0 {
		m.urgent.turn.V()
	} else {
		m.entry.V()
	}
}

// Wait leaves as Exit does, and sleeps until a Signal on c hands the monitor back.
func (m *Monitor) Wait(c int) {
	cond := &m.conds[c]
	cond.count++
	m.Exit()
	cond.turn.P()
	cond.count--
}

// Signal hands the monitor to a waiter on c, if there is one, and waits to get it back.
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
