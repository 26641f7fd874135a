// want: invariant
// loses: no-stolen-wakeup

//go:build ignore

// All sleep on one semaphore, so a later waiter can take the permit of an earlier one.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Cond struct {
	l        sync.Locker
	sleepers int
	bed      *threads.Semaphore
}

func New(l sync.Locker) *Cond {
	return &Cond{l: l, bed: threads.NewSemaphore(0)}
}

func (c *Cond) Wait() {
	c.sleepers++
	c.l.Unlock()
	c.bed.P()
	c.l.Lock()
}

func (c *Cond) Signal() {
	if c.sleepers == 0 {
		return
	}
	c.sleepers--
	c.bed.V()
}

func (c *Cond) Broadcast() {
	for range c.sleepers {
		c.Signal()
	}
}
