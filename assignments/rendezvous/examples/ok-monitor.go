// want: full

//go:build ignore

// One slot in a monitor; a sender knows its own value by its number.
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
	c.changed.Broadcast()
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
	c.changed.Broadcast()
	return c.value
}
