// want: data-race
// loses: no-data-race

//go:build ignore

// Join takes a short cut through a flag that nothing guards.
package join

import "github.com/synclab-kit/synclab/given/threads"

type Joiner struct {
	done     *threads.Semaphore
	finished bool
}

func New() *Joiner { return &Joiner{done: threads.NewSemaphore(0)} }

func (j *Joiner) Finish() {
	j.finished = true
	j.done.V()
}

func (j *Joiner) Join() {
	if j.finished {
		return
	}
	j.done.P()
	j.done.V()
}
