// Package threads stands in for given/threads.
package threads

import (
	"sync"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Semaphore stands in for threads.Semaphore. A P is ordered after every V so
// far, since permits cannot be told apart.
type Semaphore struct {
	permits int `trace:"permits"`
	waiters model.Line
}

// NewSemaphore returns a semaphore with n permits.
func NewSemaphore(n int) *Semaphore { return &Semaphore{permits: n} }

// P takes a permit.
func (s *Semaphore) P() {
	t := model.Contend()
	if s.permits > 0 {
		s.permits--
		trace.Act(t, stress.Acquires, s, "P()", "")
	} else {
		trace.Sleeps(t, s, "P()")
		s.waiters.Join(t).Sleep("for a permit")
		trace.Resumes(t, s, "P()", true)
	}
	t.Acquire(unsafe.Pointer(s))
}

// V adds a permit, or hands it to the longest waiter.
func (s *Semaphore) V() {
	t := model.Step()
	handOver := s.permits >= 0 && s.waiters.Len() > 0
	t.Release(unsafe.Pointer(s))
	if handOver {
		s.waiters.Wake(t, 0)
	} else {
		s.permits++
	}
	trace.Act(t, stress.Releases, s, "V()", "")
}

// Cond stands in for threads.Cond.
type Cond struct {
	L sync.Locker `trace:"locker"`

	waiters model.Line
}

// NewCond returns a Cond on l.
func NewCond(l sync.Locker) *Cond { return &Cond{L: l} }

// Wait unlocks c.L and sleeps as one step, and locks it again. It may return for
// no reason.
func (c *Cond) Wait() { model.Wait(model.Step(), &c.waiters, &c.L, true) }

// Signal wakes any one waiter.
func (c *Cond) Signal() {
	t := model.Step()
	c.waiters.SignalAny(t)
	trace.Act(t, stress.Signals, c, "Signal()", "")
	model.Signalled(t, c.L)
}

// Broadcast wakes every waiter.
func (c *Cond) Broadcast() {
	t := model.Step()
	c.waiters.Broadcast(t)
	trace.Act(t, stress.Signals, c, "Broadcast()", "")
	model.Signalled(t, c.L)
}
