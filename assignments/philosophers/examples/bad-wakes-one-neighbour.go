// want: deadlock

//go:build ignore

// Putdown looks after only one neighbour.
package philosophers

import "sync"

type state int

const (
	thinking state = iota
	hungry
	eating
)

type Table struct {
	mu     sync.Mutex
	states []state
	served []sync.Cond
}

func New(n int) *Table {
	t := &Table{states: make([]state, n), served: make([]sync.Cond, n)}
	for i := range t.served {
		t.served[i].L = &t.mu
	}
	return t
}

func (t *Table) Pickup(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.states[i] = hungry
	t.serve(i)
	for t.states[i] != eating {
		t.served[i].Wait()
	}
}

func (t *Table) Putdown(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.states[i] = thinking
	t.serve(t.left(i))
}

func (t *Table) serve(i int) {
	if t.states[i] == hungry && t.states[t.left(i)] != eating && t.states[t.right(i)] != eating {
		t.states[i] = eating
		t.served[i].Signal()
	}
}

func (t *Table) left(i int) int  { return (i + len(t.states) - 1) % len(t.states) }
func (t *Table) right(i int) int { return (i + 1) % len(t.states) }
