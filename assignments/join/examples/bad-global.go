// want: invariant
// loses: two-instances

//go:build ignore

// All joiners share one semaphore.
package join

import "github.com/synclab-kit/synclab/given/threads"

var done = threads.NewSemaphore(0)

type Joiner struct{}

func New() *Joiner { return &Joiner{} }

func (j *Joiner) Finish() { done.V() }

func (j *Joiner) Join() {
	done.P()
	done.V()
}
