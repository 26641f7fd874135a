// want: deadlock
// loses: broadcast

//go:build ignore

// Broadcast counts up while the queue shrinks.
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
	if len(c.waiters) > 0 {
		c.waiters[0].V()
		c.waiters = c.waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	for i := 0; i < len(c.waiters); i++ {
		c.Signal()
	}
}
