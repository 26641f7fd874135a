// want: full

//go:build ignore

// Only one philosopher at a time may wait for forks; the rest queue behind that one.
package philosophers

import "github.com/synclab-kit/synclab/given/threads"

type Table struct {
	door   *threads.Semaphore
	room   *threads.Monitor
	eating map[int]bool
	n      int
}

func New(n int) *Table {
	return &Table{threads.NewSemaphore(1), threads.NewMonitor(1), map[int]bool{}, n}
}

func (t *Table) Pickup(i int) {
	t.door.P()
	defer t.door.V()
	t.room.Enter()
	defer t.room.Exit()
	for t.eating[(i+1)%t.n] || t.eating[(i+t.n-1)%t.n] {
		t.room.Wait(0)
	}
	t.eating[i] = true
}

func (t *Table) Putdown(i int) {
	t.room.Enter()
	defer t.room.Exit()
	delete(t.eating, i)
	t.room.Signal(0)
}
