// want: deadlock
// loses: progress broadcast

//go:build ignore

// Wait releases the lock before it joins the queue.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Cond struct {
	l       sync.Locker
	guard   *threads.Semaphore
	waiters []*threads.Semaphore
}

func New(l sync.Locker) *Cond {
	return &Cond{l: l, guard: threads.NewSemaphore(1)}
}

func (c *Cond) Wait() {
	wake := threads.NewSemaphore(0)
	c.l.Unlock()
	c.guard.P()
	c.waiters = append(c.waiters, wake)
	c.guard.V()
	wake.P()
	c.l.Lock()
}

func (c *Cond) Signal() {
	c.guard.P()
	defer c.guard.V()
	if len(c.waiters) > 0 {
		c.waiters[0].V()
		c.waiters = c.waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	c.guard.P()
	defer c.guard.V()
	for _, wake := range c.waiters {
		wake.V()
	}
	c.waiters = nil
}
