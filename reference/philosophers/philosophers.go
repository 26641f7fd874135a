// Package philosophers is the dining philosophers, solved with a monitor.
package philosophers

import "sync"

type state int

const (
	thinking state = iota
	hungry
	eating
)

// Table keeps its invariant under mu: no two neighbours are eating, and whoever is
// hungry has a neighbour who is.
type Table struct {
	mu     sync.Mutex
	states []state
	served []sync.Cond
}

// New returns a table for n philosophers, all thinking.
func New(n int) *Table {
	t := &Table{states: make([]state, n), served: make([]sync.Cond, n)}
	for i := range t.served {
		t.served[i].L = &t.mu
	}
	return t
}

// Pickup returns once i may eat.
func (t *Table) Pickup(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.states[i] = hungry
	t.serve(i)
	for t.states[i] != eating {
		t.served[i].Wait()
	}
}

// Putdown ends i's meal.
func (t *Table) Putdown(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.states[i] = thinking
	t.serve(t.left(i))
	t.serve(t.right(i))
}

// serve lets i eat, if i wants to and can.
func (t *Table) serve(i int) {
	if t.states[i] == hungry && t.states[t.left(i)] != eating && t.states[t.right(i)] != eating {
		t.states[i] = eating
		t.served[i].Signal()
	}
}

func (t *Table) left(i int) int  { return (i + len(t.states) - 1) % len(t.states) }
func (t *Table) right(i int) int { return (i + 1) % len(t.states) }
