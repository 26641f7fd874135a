// want: invariant
// loses: spurious-wakeups

//go:build ignore

// A philosopher waits once, but threads.Cond may wake it for no reason.
package philosophers

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type state int

const (
	thinking state = iota
	hungry
	eating
)

type Table struct {
	mu     sync.Mutex
	states []state
	served []*threads.Cond
}

func New(n int) *Table {
	t := &Table{states: make([]state, n), served: make([]*threads.Cond, n)}
	for i := range t.served {
		t.served[i] = threads.NewCond(&t.mu)
	}
	return t
}

func (t *Table) Pickup(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.states[i] = hungry
	t.serve(i)
	if t.states[i] != eating {
		t.served[i].Wait()
	}
}

func (t *Table) Putdown(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.states[i] = thinking
	t.serve(t.left(i))
	t.serve(t.right(i))
}

func (t *Table) serve(i int) {
	if t.states[i] == hungry && t.states[t.left(i)] != eating && t.states[t.right(i)] != eating {
		t.states[i] = eating
		t.served[i].Signal()
	}
}

func (t *Table) left(i int) int  { return (i + len(t.states) - 1) % len(t.states) }
func (t *Table) right(i int) int { return (i + 1) % len(t.states) }
