package threads

import "sync"

// Cond is a condition variable as in pthreads and Java. It promises less than
// sync.Cond: Signal picks any waiter, and Wait may return for no reason. Do not
// copy a Cond after first use.
type Cond struct {
	// L is held while the condition is read or changed.
	L sync.Locker

	mu      sync.Mutex
	waiters line
}

// NewCond returns a condition variable whose waiters hold l.
func NewCond(l sync.Locker) *Cond { return &Cond{L: l} }

// Wait unlocks c.L and sleeps, as one step, and locks c.L again before it
// returns. It may return though nobody signalled.
func (c *Cond) Wait() {
	c.mu.Lock()
	turn := c.waiters.join()
	c.mu.Unlock()
	c.L.Unlock()
	<-turn
	c.L.Lock()
}

// Signal wakes one waiter, any of them. With none it does nothing.
func (c *Cond) Signal() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.waiters.wakeFirst()
}

// Broadcast wakes every waiter.
func (c *Cond) Broadcast() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for len(c.waiters) > 0 {
		c.waiters.wakeFirst()
	}
}
