// want: invariant

//go:build ignore

// Send waits for the slot, but not for its value to be taken.
package rendezvous

import "github.com/synclab-kit/synclab/given/threads"

type Channel struct {
	turn, offered *threads.Semaphore
	value         int
}

func New() *Channel {
	return &Channel{turn: threads.NewSemaphore(1), offered: threads.NewSemaphore(0)}
}

func (c *Channel) Send(value int) {
	c.turn.P()
	c.value = value
	c.offered.V()
}

func (c *Channel) Receive() int {
	c.offered.P()
	value := c.value
	c.turn.V()
	return value
}
