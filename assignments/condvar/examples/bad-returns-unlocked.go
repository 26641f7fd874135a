// want: invariant
// loses: holds-lock

//go:build ignore

// Wait does not take the lock again.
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
}

func (c *Cond) Signal() {
	if len(c.waiters) > 0 {
		c.waiters[0].V()
		c.waiters = c.waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	for len(c.waiters) > 0 {
		c.Signal()
	}
}
