// want: deadlock
// loses: together

//go:build ignore

// Putdown wakes one sleeper, though both neighbours may now be free to eat.
package philosophers

import "sync"

type Table struct {
	mu      sync.Mutex
	changed sync.Cond
	eating  []bool
}

func New(n int) *Table {
	t := &Table{eating: make([]bool, n)}
	t.changed.L = &t.mu
	return t
}

func (t *Table) Pickup(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	n := len(t.eating)
	for t.eating[(i+n-1)%n] || t.eating[(i+1)%n] {
		t.changed.Wait()
	}
	t.eating[i] = true
}

func (t *Table) Putdown(i int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[i] = false
	t.changed.Signal()
}
