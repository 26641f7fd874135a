package threads

import (
	"fmt"
	"sync"
)

// Monitor is Hoare's monitor: at most one thread is inside, and Signal hands the
// monitor straight to a waiter, so what the signaller saw still holds when the
// waiter wakes. The entry, each condition and the suspended signallers are each
// first come, first served. Do not copy a Monitor after first use.
//
// Exit, Wait and Signal panic if nobody is inside.
type Monitor struct {
	mu         sync.Mutex
	occupied   bool
	entry      line
	signallers line
	conds      []line
}

// NewMonitor returns a monitor whose conditions are numbered 0 to conds-1.
func NewMonitor(conds int) *Monitor {
	if conds < 0 {
		panic(fmt.Sprintf("threads.NewMonitor: the number of conditions is %d", conds))
	}
	return &Monitor{conds: make([]line, conds)}
}

// Enter sleeps until the caller is the one thread inside.
func (m *Monitor) Enter() {
	m.change(func() <-chan struct{} {
		if m.occupied {
			return m.entry.join()
		}
		m.occupied = true
		return nil
	})
}

// Exit leaves the monitor. Suspended signallers go before newcomers.
func (m *Monitor) Exit() {
	m.change(func() <-chan struct{} {
		m.mustBeInside("Exit")
		m.handOver()
		return nil
	})
}

// Wait leaves the monitor as Exit does, and sleeps until a Signal on condition c
// hands it back.
func (m *Monitor) Wait(c int) {
	m.change(func() <-chan struct{} {
		turn := m.cond("Wait", c).join()
		m.handOver()
		return turn
	})
}

// Signal hands the monitor to the longest waiter on condition c, and suspends
// the caller until the monitor is handed back. With no waiter it does nothing.
func (m *Monitor) Signal(c int) {
	m.change(func() <-chan struct{} {
		if !m.cond("Signal", c).wakeFirst() {
			return nil
		}
		return m.signallers.join()
	})
}

// change runs step under the lock, then sleeps for the turn it returned, if any.
func (m *Monitor) change(step func() <-chan struct{}) {
	turn := func() <-chan struct{} {
		m.mu.Lock()
		defer m.mu.Unlock()
		return step()
	}()
	if turn != nil {
		<-turn
	}
}

func (m *Monitor) handOver() {
	m.occupied = m.signallers.wakeFirst() || m.entry.wakeFirst()
}

func (m *Monitor) cond(method string, c int) *line {
	m.mustBeInside(method)
	if c < 0 || c >= len(m.conds) {
		panic(fmt.Sprintf("threads.Monitor: %s(%d), but the monitor has %d conditions", method, c, len(m.conds)))
	}
	return &m.conds[c]
}

func (m *Monitor) mustBeInside(method string) {
	if !m.occupied {
		panic("threads.Monitor: " + method + " outside the monitor")
	}
}
