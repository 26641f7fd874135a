// Package condvar is a condition variable. README.md says what it must do.
package condvar

import "sync"

// Cond lets threads that hold a lock wait for one another.
type Cond struct {
	// Your fields go here.
}

// New returns a condition variable on l. Its methods are called with l held.
func New(l sync.Locker) *Cond {
	return &Cond{}
}

// Wait releases the lock and sleeps as one step, and takes the lock again once woken.
func (c *Cond) Wait() {
	panic("Wait is not written yet")
}

// Signal wakes one waiter, if there is one.
func (c *Cond) Signal() {
	panic("Signal is not written yet")
}

// Broadcast wakes every waiter.
func (c *Cond) Broadcast() {
	panic("Broadcast is not written yet")
}
