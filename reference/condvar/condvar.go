// Package condvar is a condition variable built on semaphores.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

// Cond keeps its invariant under l: waiters has one semaphore for each thread that has
// called Wait and not been woken. Only that thread takes from it, so a wake-up that
// comes before the sleep is neither lost nor stolen.
type Cond struct {
	l       sync.Locker
	waiters []*threads.Semaphore
}

// New returns a condition variable on l. Its methods are called with l held.
func New(l sync.Locker) *Cond {
	return &Cond{l: l}
}

// Wait releases the lock and sleeps as one step, and takes the lock again once woken.
func (c *Cond) Wait() {
	wake := threads.NewSemaphore(0)
	c.waiters = append(c.waiters, wake)
	c.l.Unlock()
	wake.P()
	c.l.Lock()
}

// Signal wakes the longest waiter, if there is one.
func (c *Cond) Signal() {
	if len(c.waiters) > 0 {
		c.waiters[0].V()
		c.waiters = c.waiters[1:]
	}
}

// Broadcast wakes every waiter.
func (c *Cond) Broadcast() {
	for len(c.waiters) > 0 {
		c.Signal()
	}
}
