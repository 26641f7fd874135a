// want: busy-wait
// loses: sleeps

//go:build ignore

// Join looks at a flag again and again.
package join

import (
	"time"

	"github.com/synclab-kit/synclab/given/threads"
)

type Joiner struct {
	mutex    *threads.Semaphore
	finished bool
}

func New() *Joiner {
	return &Joiner{mutex: threads.NewSemaphore(1)}
}

func (j *Joiner) Finish() {
	j.mutex.P()
	j.finished = true
	j.mutex.V()
}

func (j *Joiner) Join() {
	j.mutex.P()
	for !j.finished {
		j.mutex.V()
		time.Sleep(time.Millisecond)
		j.mutex.P()
	}
	j.mutex.V()
}
