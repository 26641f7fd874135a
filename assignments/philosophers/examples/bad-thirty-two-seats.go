// want: invariant deadlock
// loses: long-and-wide

//go:build ignore

// Who is eating is kept in 32 bits.
package philosophers

import "github.com/synclab-kit/synclab/given/threads"

type Table struct {
	door   *threads.Semaphore
	room   *threads.Monitor
	eating uint32
	n      int
}

func New(n int) *Table {
	return &Table{threads.NewSemaphore(1), threads.NewMonitor(1), 0, n}
}

func (t *Table) Pickup(i int) {
	t.door.P()
	defer t.door.V()
	t.room.Enter()
	defer t.room.Exit()
	for t.eating&(1<<((i+1)%t.n)|1<<((i+t.n-1)%t.n)) != 0 {
		t.room.Wait(0)
	}
	t.eating |= 1 << i
}

func (t *Table) Putdown(i int) {
	t.room.Enter()
	defer t.room.Exit()
	t.eating &^= 1 << i
	t.room.Signal(0)
}
