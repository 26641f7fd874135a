// want: invariant
// loses: spurious-wakeups

//go:build ignore

// A sender has a condition of its own, and trusts any return from it.
package rendezvous

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Channel struct {
	mu               sync.Mutex
	changed, receipt *threads.Cond
	value            int
	sent, taken      int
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
	c.receipt = threads.NewCond(&c.mu)
	c.receipt.Wait()
}

func (c *Channel) Receive() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.sent == c.taken {
		c.changed.Wait()
	}
	c.taken++
	c.receipt.Signal()
	c.changed.Broadcast()
	return c.value
}
