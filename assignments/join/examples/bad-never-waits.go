// want: invariant
// loses: basics

//go:build ignore

// The semaphore starts with a permit.
package join

import "github.com/synclab-kit/synclab/given/threads"

type Joiner struct{ done *threads.Semaphore }

func New() *Joiner { return &Joiner{done: threads.NewSemaphore(1)} }

func (j *Joiner) Finish() { j.done.V() }

func (j *Joiner) Join() {
	j.done.P()
	j.done.V()
}
