// want: full

//go:build ignore

// A receiver holds out a box, and the sender that fills it need not wait for it to wake.
package rendezvous

import "github.com/synclab-kit/synclab/given/threads"

type box struct {
	value  int
	filled *threads.Semaphore
}

type Channel struct {
	mutex, held *threads.Semaphore
	boxes       map[*box]bool
}

func New() *Channel {
	return &Channel{threads.NewSemaphore(1), threads.NewSemaphore(0), map[*box]bool{}}
}

func (c *Channel) Send(value int) {
	c.held.P()
	c.mutex.P()
	defer c.mutex.V()
	for b := range c.boxes {
		delete(c.boxes, b)
		b.value = value
		b.filled.V()
		return
	}
}

func (c *Channel) Receive() int {
	b := &box{filled: threads.NewSemaphore(0)}
	c.mutex.P()
	c.boxes[b] = true
	c.mutex.V()
	c.held.V()
	b.filled.P()
	return b.value
}
