// want: deadlock invariant

// Fault: condition records are made on demand. Once more than 32 exist, a signaller that woke the
// last waiter drops the record, but it does so after being resumed, on what it saw before.
// Schedule: New(40). Threads wait on conditions 0..32, one on each. S signals 5 (last is true). The
// woken thread waits on 5 again. S resumes and deletes record 5. S signals 5 again: nobody is found,
// and the waiter sleeps for ever.
package hoare

import "github.com/synclab-kit/synclab/given/threads"

type cond struct {
	n int
	s *threads.Semaphore
}

type Monitor struct {
	entry, urgent *threads.Semaphore
	suspended     int
	conds         map[int]*cond
}

func New(conds int) *Monitor {
	return &Monitor{entry: threads.NewSemaphore(1), urgent: threads.NewSemaphore(0), conds: map[int]*cond{}}
}

func (m *Monitor) Enter() { m.entry.P() }

func (m *Monitor) Exit() {
	if m.suspended > 0 {
		m.suspended--
		m.urgent.V()
	} else {
		m.entry.V()
	}
}

func (m *Monitor) Wait(c int) {
	r := m.conds[c]
	if r == nil {
		r = &cond{s: threads.NewSemaphore(0)}
		m.conds[c] = r
	}
	r.n++
	m.Exit()
	r.s.P()
}

func (m *Monitor) Signal(c int) {
	r := m.conds[c]
	if r == nil || r.n == 0 {
		return
	}
	r.n--
	last := r.n == 0
	m.suspended++
	r.s.V()
	m.urgent.P()
	if last && len(m.conds) > 32 {
		delete(m.conds, c)
	}
}
