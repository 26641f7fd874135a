// want: leak
// loses: no-leak

//go:build ignore

// Each Wait starts a goroutine to relay its wake-up, and that never ends.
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
	relay := threads.NewSemaphore(0)
	go func() {
		for {
			relay.P()
			wake.V()
		}
	}()
	c.waiters = append(c.waiters, relay)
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
	for len(c.waiters) > 0 {
		c.Signal()
	}
}
