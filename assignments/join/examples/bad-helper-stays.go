// want: leak
// loses: no-leak

//go:build ignore

// The helper waits for a second Finish, which never comes.
package join

import "github.com/synclab-kit/synclab/given/threads"

type Joiner struct{ start, done *threads.Semaphore }

func New() *Joiner {
	j := &Joiner{start: threads.NewSemaphore(0), done: threads.NewSemaphore(0)}
	go func() {
		for {
			j.start.P()
			j.done.V()
		}
	}()
	return j
}

func (j *Joiner) Finish() { j.start.V() }

func (j *Joiner) Join() {
	j.done.P()
	j.done.V()
	j.done.V()
}
