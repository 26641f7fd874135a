// want: invariant

//go:build ignore

// A second sender overwrites the first one's value.
package rendezvous

import "github.com/synclab-kit/synclab/given/threads"

type Channel struct {
	offered, taken *threads.Semaphore
	value          int
}

func New() *Channel {
	return &Channel{offered: threads.NewSemaphore(0), taken: threads.NewSemaphore(0)}
}

func (c *Channel) Send(value int) {
	c.value = value
	c.offered.V()
	c.taken.P()
}

func (c *Channel) Receive() int {
	c.offered.P()
	value := c.value
	c.taken.V()
	return value
}
