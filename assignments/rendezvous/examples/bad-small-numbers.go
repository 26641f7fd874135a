// want: invariant
// loses: long-and-wide

//go:build ignore

// The numbers wrap round at 256, and that sender does not wait.
package rendezvous

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Channel struct {
	mu          sync.Mutex
	changed     *threads.Cond
	value       int
	sent, taken uint8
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
