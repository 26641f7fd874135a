// want: deadlock
// loses: progress

//go:build ignore

// One condition serves three kinds of waiter, and Signal wakes any of them.
package rendezvous

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Channel struct {
	mu          sync.Mutex
	changed     *threads.Cond
	value       int
	sent, taken int
}

func New() *Channel {
	c := new(Channel)
	c.changed = threads.NewCond(&c.mu)
	return c
}

func (c *Channel) Send(value int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.sent != c.taken {
		c.changed.Wait()
	}
	c.value = value
	c.sent++
	c.changed.Signal()
	for mine := c.sent; c.taken < mine; {
		c.changed.Wait()
	}
}

func (c *Channel) Receive() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.sent == c.taken {
		c.changed.Wait()
	}
	c.taken++
	c.changed.Signal()
	return c.value
}
