// want: full

//go:build ignore

// All sleep on one semaphore, and Signal waits until its permit has been taken.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Cond struct {
	l        sync.Locker
	sleepers int
	bed, up  *threads.Semaphore
}

func New(l sync.Locker) *Cond {
	return &Cond{l: l, bed: threads.NewSemaphore(0), up: threads.NewSemaphore(0)}
}

func (c *Cond) Wait() {
	c.sleepers++
	c.l.Unlock()
	c.bed.P()
	c.up.V()
	c.l.Lock()
}

func (c *Cond) Signal() {
	if c.sleepers == 0 {
		return
	}
	c.sleepers--
	c.bed.V()
	c.up.P()
}

func (c *Cond) Broadcast() {
	for range c.sleepers {
		c.Signal()
	}
}
