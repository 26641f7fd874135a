// want: invariant deadlock
// loses: two-instances no-data-race

//go:build ignore

// All condition variables share one queue.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

var waiters []*threads.Semaphore

type Cond struct{ l sync.Locker }

func New(l sync.Locker) *Cond {
	return &Cond{l: l}
}

func (c *Cond) Wait() {
	wake := threads.NewSemaphore(0)
	waiters = append(waiters, wake)
	c.l.Unlock()
	wake.P()
	c.l.Lock()
}

func (c *Cond) Signal() {
	if len(waiters) > 0 {
		waiters[0].V()
		waiters = waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	for len(waiters) > 0 {
		c.Signal()
	}
}
