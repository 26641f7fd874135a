// Package rendezvous is an unbuffered channel built on semaphores.
package rendezvous

import "github.com/synclab-kit/synclab/given/threads"

// Channel keeps this invariant: value belongs to the one sender that holds turn, except
// from its offered.V to the taken.V of the one receiver that got that offer.
type Channel struct {
	turn, offered, taken *threads.Semaphore
	value                int
}

// New returns a channel at which nobody waits.
func New() *Channel {
	return &Channel{turn: threads.NewSemaphore(1), offered: threads.NewSemaphore(0), taken: threads.NewSemaphore(0)}
}

// Send returns once a Receive has taken the value.
func (c *Channel) Send(value int) {
	c.turn.P()
	c.value = value
	c.offered.V()
	c.taken.P()
	c.turn.V()
}

// Receive waits for a Send, and returns its value.
func (c *Channel) Receive() int {
	c.offered.P()
	value := c.value
	c.taken.V()
	return value
}
