// want: invariant deadlock

// Fault: offers sit in a ring of 16. A sender that finds it full waits with if, as Receive reserves
// a place for the sender that it signals. That would hold for sync.Cond, but this is a threads.Cond.
// Schedule: S1..S16 offer and wait. S17 waits for a place, returns from Wait for no reason, and
// writes over S1's offer. Receives get S17's value twice and S1's never; S1 waits for ever.
package rendezvous

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type offer struct {
	value int
	taken bool
	c     *threads.Cond
}

type Channel struct {
	mu                   sync.Mutex
	place, some          *threads.Cond
	ring                 [16]*offer
	in, out, used, lobby int
}

func New() *Channel {
	c := &Channel{}
	c.place, c.some = threads.NewCond(&c.mu), threads.NewCond(&c.mu)
	return c
}

func (c *Channel) Send(value int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.used == len(c.ring) {
		c.lobby++
		c.place.Wait()
	} else {
		c.used++
	}
	o := &offer{value: value, c: threads.NewCond(&c.mu)}
	c.ring[c.in%len(c.ring)] = o
	c.in++
	c.some.Signal()
	for !o.taken {
		o.c.Wait()
	}
}

func (c *Channel) Receive() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.in == c.out {
		c.some.Wait()
	}
	o := c.ring[c.out%len(c.ring)]
	c.out++
	o.taken = true
	o.c.Signal()
	if c.lobby > 0 {
		c.lobby--
		c.place.Signal()
	} else {
		c.used--
	}
	return o.value
}
