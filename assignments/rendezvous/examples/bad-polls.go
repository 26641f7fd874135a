// want: busy-wait
// loses: sleeps

//go:build ignore

// Waiters poll.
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
		c.mu.Unlock()
		c.mu.Lock()
	}
	c.value = value
	c.sent++
	c.changed.Broadcast()
	for mine := c.sent; c.taken < mine; {
		c.mu.Unlock()
		c.mu.Lock()
	}
}

func (c *Channel) Receive() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.sent == c.taken {
		c.mu.Unlock()
		c.mu.Lock()
	}
	c.taken++
	c.changed.Broadcast()
	return c.value
}
