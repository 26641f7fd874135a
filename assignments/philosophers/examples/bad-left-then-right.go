// want: deadlock
// loses: progress

//go:build ignore

// Everyone takes the left fork and then the right.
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
	first, second := i, (i+1)%len(forks)
	forks[first].P()
	forks[second].P()
}

func (forks Table) Putdown(i int) {
	forks[i].V()
	forks[(i+1)%len(forks)].V()
}
