// want: invariant
// loses: join-waits

//go:build ignore

// The first joiner marks the thread as joined before it has finished.
package join

import "github.com/synclab-kit/synclab/given/threads"

type Joiner struct {
	mutex, done *threads.Semaphore
	joined      bool
}

func New() *Joiner {
	return &Joiner{mutex: threads.NewSemaphore(1), done: threads.NewSemaphore(0)}
}

func (j *Joiner) Finish() { j.done.V() }

func (j *Joiner) Join() {
	j.mutex.P()
	first := !j.joined
	j.joined = true
	j.mutex.V()
	if first {
		j.done.P()
	}
}
