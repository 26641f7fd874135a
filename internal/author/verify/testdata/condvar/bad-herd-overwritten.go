// want: deadlock

// Fault: to avoid a thundering herd, Broadcast wakes four waiters and parks the others in c.herd,
// from which each woken thread releases one more. A second big Broadcast overwrites c.herd.
// Schedule: A1..A5 wait. S broadcasts: A1..A4 get a V, herd = [A5]. Before any of them retakes l,
// B1..B5 wait and S broadcasts again: herd = [B5]. All run on. A5 is never woken.
package condvar

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

const atOnce = 4

type Cond struct {
	l             sync.Locker
	waiters, herd []*threads.Semaphore
}

func New(l sync.Locker) *Cond { return &Cond{l: l} }

func (c *Cond) Wait() {
	s := threads.NewSemaphore(0)
	c.waiters = append(c.waiters, s)
	c.l.Unlock()
	s.P()
	c.l.Lock()
	if len(c.herd) > 0 {
		c.herd[0].V()
		c.herd = c.herd[1:]
	}
}

func (c *Cond) Signal() {
	if len(c.waiters) > 0 {
		c.waiters[0].V()
		c.waiters = c.waiters[1:]
	}
}

func (c *Cond) Broadcast() {
	all := c.waiters
	c.waiters = nil
	if len(all) > atOnce {
		all, c.herd = all[:atOnce], all[atOnce:]
	}
	for _, s := range all {
		s.V()
	}
}
