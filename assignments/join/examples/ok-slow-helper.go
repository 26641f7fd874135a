// want: full

//go:build ignore

// A helper opens the turnstile a second late, and every joiner leaves a spare permit.
package join

import (
	"time"

	"github.com/synclab-kit/synclab/given/threads"
)

type Joiner struct{ start, done *threads.Semaphore }

func New() *Joiner {
	j := &Joiner{start: threads.NewSemaphore(0), done: threads.NewSemaphore(0)}
	go func() {
		j.start.P()
		time.Sleep(time.Second)
		j.done.V()
	}()
	return j
}

func (j *Joiner) Finish() { j.start.V() }

func (j *Joiner) Join() {
	j.done.P()
	j.done.V()
	j.done.V()
}

func (j *Joiner) Close() { j.start.V() }
