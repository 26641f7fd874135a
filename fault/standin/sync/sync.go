// Package sync stands in for Go's sync.
package sync

import (
	"sync"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Mutex stands in for sync.Mutex.
type Mutex = model.Mutex

// Cond stands in for sync.Cond. It wakes in order of arrival, and never for no
// reason, but others may take the lock before the waiter does.
type Cond struct {
	L sync.Locker `trace:"locker"`

	waiters model.Line
	self    *Cond // from first use, to notice a copy
}

// NewCond returns a Cond on l.
func NewCond(l sync.Locker) *Cond { return &Cond{L: l} }

// Wait unlocks c.L and sleeps as one step, and locks it again.
func (c *Cond) Wait() { model.Wait(c.step(), &c.waiters, &c.L, false) }

// Signal wakes the longest waiter.
func (c *Cond) Signal() {
	t := c.step()
	c.waiters.Signal(t, 0)
	trace.Act(t, stress.Signals, c, "Signal()", "")
	model.Signalled(t, c.L)
}

// Broadcast wakes every waiter.
func (c *Cond) Broadcast() {
	t := c.step()
	c.waiters.Broadcast(t)
	trace.Act(t, stress.Signals, c, "Broadcast()", "")
	model.Signalled(t, c.L)
}

func (c *Cond) step() *stress.Thread {
	t := model.Step()
	if c.self == nil {
		c.self = c
	}
	if c.self != c {
		panic("sync.Cond is copied")
	}
	return t
}
