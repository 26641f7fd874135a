// want: deadlock
// loses: either-order progress

//go:build ignore

// Join drops the mutex between its test and counting itself.
package join

import "github.com/synclab-kit/synclab/given/threads"

type Joiner struct {
	mutex, wake *threads.Semaphore
	finished    bool
	waiting     int
}

func New() *Joiner {
	return &Joiner{mutex: threads.NewSemaphore(1), wake: threads.NewSemaphore(0)}
}

func (j *Joiner) Finish() {
	j.mutex.P()
	j.finished = true
	for range j.waiting {
		j.wake.V()
	}
	j.mutex.V()
}

func (j *Joiner) Join() {
	j.mutex.P()
	finished := j.finished
	j.mutex.V()
	if finished {
		return
	}
	j.mutex.P()
	j.waiting++
	j.mutex.V()
	j.wake.P()
}
