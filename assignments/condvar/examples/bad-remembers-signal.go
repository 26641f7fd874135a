// want: invariant
// loses: not-remembered

//go:build ignore

// A Signal with nobody waiting is kept for the next Wait.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Cond struct {
	l       sync.Locker
	pending bool
	waiters []*threads.Semaphore
}

func New(l sync.Locker) *Cond {
	return &Cond{l: l}
}

func (c *Cond) Wait() {
	if c.pending {
		c.pending = false
		return
	}
	wake := threads.NewSemaphore(0)
	c.waiters = append(c.waiters, wake)
	c.l.Unlock()
	wake.P()
	c.l.Lock()
}

func (c *Cond) Signal() {
	c.pending = len(c.waiters) == 0
	if !c.pending {
		c.waiters[0].V()
		c.waiters = c.waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	for len(c.waiters) > 0 {
		c.Signal()
	}
}
