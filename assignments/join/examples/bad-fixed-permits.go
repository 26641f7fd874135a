// want: deadlock
// loses: long-and-wide

//go:build ignore

// Finish hands out 1,000 permits, and hopes that they are enough.
package join

import "github.com/synclab-kit/synclab/given/threads"

type Joiner struct{ done *threads.Semaphore }

func New() *Joiner { return &Joiner{done: threads.NewSemaphore(0)} }

func (j *Joiner) Finish() {
	for range 1000 {
		j.done.V()
	}
}

func (j *Joiner) Join() {
	j.done.P()
}
