// want: invariant
// loses: signal-wakes-one

//go:build ignore

// Signal is Broadcast.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Cond struct {
	l       sync.Locker
	waiters []*threads.Semaphore
}

func New(l sync.Locker) *Cond {
	return &Cond{l: l}
}

func (c *Cond) Wait() {
	wake := threads.NewSemaphore(0)
	c.waiters = append(c.waiters, wake)
	c.l.Unlock()
	wake.P()
	c.l.Lock()
}

func (c *Cond) Signal() {
	for len(c.waiters) > 0 {
		c.waiters[0].V()
		c.waiters = c.waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	c.Signal()
}
