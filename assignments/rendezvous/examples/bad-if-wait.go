// want: invariant

//go:build ignore

// A sender takes any wake-up to mean that its value has been taken.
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
	c.changed.Wait()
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
