// want: busy-wait
// loses: sleeps no-data-race

//go:build ignore

// Wait spins on a plain flag, outside the lock.
package condvar

import (
	"runtime"
	"sync"
)

type Cond struct {
	l       sync.Locker
	waiters []*bool
}

func New(l sync.Locker) *Cond {
	return &Cond{l: l}
}

func (c *Cond) Wait() {
	woken := new(bool)
	c.waiters = append(c.waiters, woken)
	c.l.Unlock()
	for !*woken {
		runtime.Gosched()
	}
	c.l.Lock()
}

func (c *Cond) Signal() {
	if len(c.waiters) > 0 {
		*c.waiters[0] = true
		c.waiters = c.waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	for len(c.waiters) > 0 {
		c.Signal()
	}
}
