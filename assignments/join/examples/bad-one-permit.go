// want: deadlock
// loses: progress

//go:build ignore

// Join is one P and Finish one V, so a second joiner sleeps for ever.
package join

import "github.com/synclab-kit/synclab/given/threads"

type Joiner struct{ done *threads.Semaphore }

func New() *Joiner { return &Joiner{done: threads.NewSemaphore(0)} }

func (j *Joiner) Finish() { j.done.V() }

func (j *Joiner) Join() {
	j.done.P()
}
