// want: invariant

//go:build ignore

// The value is a package variable, which all channels share.
package rendezvous

import "github.com/synclab-kit/synclab/given/threads"

var slot int

type Channel struct {
	turn, offered, taken *threads.Semaphore
}

func New() *Channel {
	return &Channel{turn: threads.NewSemaphore(1), offered: threads.NewSemaphore(0), taken: threads.NewSemaphore(0)}
}

func (c *Channel) Send(value int) {
	c.turn.P()
	slot = value
	c.offered.V()
	c.taken.P()
	c.turn.V()
}

func (c *Channel) Receive() int {
	c.offered.P()
	value := slot
	c.taken.V()
	return value
}
