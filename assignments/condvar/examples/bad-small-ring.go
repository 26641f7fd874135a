// want: deadlock invariant
// loses: long-and-wide

//go:build ignore

// The queue is a ring with room for 32 waiters.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Cond struct {
	l          sync.Locker
	waiters    [32]*threads.Semaphore
	head, tail int
}

func New(l sync.Locker) *Cond {
	return &Cond{l: l}
}

func (c *Cond) Wait() {
	wake := threads.NewSemaphore(0)
	c.waiters[c.tail%32] = wake
	c.tail++
	c.l.Unlock()
	wake.P()
	c.l.Lock()
}

func (c *Cond) Signal() {
	if c.head < c.tail {
		c.waiters[c.head%32].V()
		c.head++
	}
}

func (c *Cond) Broadcast() {
	for c.head < c.tail {
		c.Signal()
	}
}
