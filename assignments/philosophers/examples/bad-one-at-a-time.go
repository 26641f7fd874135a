// want: deadlock

//go:build ignore

// Only one philosopher eats at a time.
package philosophers

import "github.com/synclab-kit/synclab/given/threads"

type Table []*threads.Semaphore

func New(n int) Table {
	forks := make(Table, n)
	for i := range forks {
		forks[i] = threads.NewSemaphore(1)
	}
	return forks
}

func (forks Table) Pickup(i int) {
	forks[0].P()
}

func (forks Table) Putdown(i int) {
	forks[0].V()
}
