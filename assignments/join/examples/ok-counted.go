// want: full

//go:build ignore

// Finish gives a permit to each joiner that it has counted.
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
	if j.finished {
		j.mutex.V()
		return
	}
	j.waiting++
	j.mutex.V()
	j.wake.P()
}
