// want: invariant
// loses: hand-over

//go:build ignore

// The signaller goes on, and the waiter has to enter again.
package hoare

import "github.com/synclab-kit/synclab/given/threads"

type stack []*threads.Semaphore

func (s *stack) push() *threads.Semaphore {
	turn := threads.NewSemaphore(0)
	*s = append(*s, turn)
	return turn
}

func (s *stack) pop() *threads.Semaphore {
	turn := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return turn
}

type Monitor struct {
	entry *threads.Semaphore
	conds []stack
}

func New(conds int) *Monitor {
	return &Monitor{entry: threads.NewSemaphore(1), conds: make([]stack, conds)}
}

func (m *Monitor) Enter() { m.entry.P() }

func (m *Monitor) Exit() {
	m.entry.V()
}

func (m *Monitor) Wait(c int) {
	turn := m.conds[c].push()
	m.Exit()
	turn.P()
	m.Enter()
}

func (m *Monitor) Signal(c int) {
	if len(m.conds[c]) > 0 {
		m.conds[c].pop().V()
	}
}
