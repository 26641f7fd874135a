// want: full

//go:build ignore

// A condition for each philosopher, on a Hoare monitor, where an if is enough.
package philosophers

import "github.com/synclab-kit/synclab/given/threads"

type state int

const (
	thinking state = iota
	hungry
	eating
)

type Table struct {
	*threads.Monitor
	states []state
}

func New(n int) *Table {
	return &Table{threads.NewMonitor(n), make([]state, n)}
}

func (t *Table) Pickup(i int) {
	t.Enter()
	defer t.Exit()
	t.states[i] = hungry
	t.serve(i)
	if t.states[i] != eating {
		t.Wait(i)
	}
}

func (t *Table) Putdown(i int) {
	t.Enter()
	defer t.Exit()
	t.states[i] = thinking
	t.serve(t.left(i))
	t.serve(t.right(i))
}

func (t *Table) serve(i int) {
	if t.states[i] == hungry && t.states[t.left(i)] != eating && t.states[t.right(i)] != eating {
		t.states[i] = eating
		t.Signal(i)
	}
}

func (t *Table) left(i int) int  { return (i + len(t.states) - 1) % len(t.states) }
func (t *Table) right(i int) int { return (i + 1) % len(t.states) }
