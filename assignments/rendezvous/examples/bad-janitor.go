// want: leak
// loses: no-leak

//go:build ignore

// A helper goroutine runs for ever.
package rendezvous

import (
	"github.com/synclab-kit/synclab/given/threads"
	"time"
)

type Channel struct {
	turn, offered, taken *threads.Semaphore
	value                int
}

func New() *Channel {
	go func() {
		for {
			time.Sleep(time.Minute)
		}
	}()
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
	value := c.value
	c.taken.V()
	return value
}
