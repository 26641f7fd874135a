// want: deadlock invariant

//go:build ignore

// The forks are a package variable, which all tables share.
package philosophers

import "github.com/synclab-kit/synclab/given/threads"

var forks []*threads.Semaphore

type Table struct{}

func New(n int) Table {
	forks = make([]*threads.Semaphore, n)
	for i := range forks {
		forks[i] = threads.NewSemaphore(1)
	}
	return Table{}
}

func (Table) Pickup(i int) {
	first, second := min(i, (i+1)%len(forks)), max(i, (i+1)%len(forks))
	forks[first].P()
	forks[second].P()
}

func (Table) Putdown(i int) {
	forks[i].V()
	forks[(i+1)%len(forks)].V()
}
