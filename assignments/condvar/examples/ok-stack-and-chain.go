// want: full

//go:build ignore

// Signal wakes the newest waiter. Broadcast wakes only that one, and each wakes the next.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type waiter struct {
	wake  threads.Semaphore
	below *waiter
}

type Cond struct {
	l   sync.Locker
	top *waiter
}

func New(l sync.Locker) *Cond { return &Cond{l: l} }

func (c *Cond) Wait() {
	w := &waiter{below: c.top}
	c.top = w
	c.l.Unlock()
	w.wake.P()
	if w.below != nil {
		w.below.wake.V()
	}
	c.l.Lock()
}

func (c *Cond) Signal() {
	if w := c.top; w != nil {
		c.top, w.below = w.below, nil
		w.wake.V()
	}
}

func (c *Cond) Broadcast() {
	if w := c.top; w != nil {
		c.top = nil
		w.wake.V()
	}
}
