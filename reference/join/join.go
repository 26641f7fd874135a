// Package join is a way to wait for a thread to finish, built on a semaphore.
package join

import "github.com/synclab-kit/synclab/given/threads"

// Joiner is a turnstile. Before Finish there is no permit. After it there is exactly
// one, either in done or with a joiner that is about to put it back.
type Joiner struct {
	done *threads.Semaphore
}

// New returns a Joiner that has not finished.
func New() *Joiner {
	return &Joiner{done: threads.NewSemaphore(0)}
}

// Finish lets every Join return, now and later.
func (j *Joiner) Finish() {
	j.done.V()
}

// Join waits until Finish has been called.
func (j *Joiner) Join() {
	j.done.P()
	j.done.V()
}
