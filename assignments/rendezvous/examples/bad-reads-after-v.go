// want: data-race

//go:build ignore

// Receive lets the sender go before it has read the value.
package rendezvous

import "github.com/synclab-kit/synclab/given/threads"

type Channel struct {
	turn, offered, taken *threads.Semaphore
	value                int
}

func New() *Channel {
	return &Channel{turn: threads.NewSemaphore(1), offered: threads.NewSemaphore(0), taken: threads.NewSemaphore(0)}
}

func (c *Channel) Send(value int) {
	c.turn.P()
	c.value = value
	c.offered.V()
	c.taken.P()
	c.turn.V()
}

func (c *Channel) Receive() int {
	c.offered.P()
	c.taken.V()
	return c.value
}
