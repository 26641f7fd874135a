// Package machine is the hardware and the kernel that locks are built from:
// atomic instructions, the futex, interrupts, sleep and ready, and priorities.
//
// In a plain Go program a thread is a goroutine, and everything works except
// interrupts and priorities, which exist only under synclab's scheduler.
package machine

import "sync/atomic"

// TestAndSet stores 1 in w and returns the old value, as one step.
func TestAndSet(w *atomic.Uint32) uint32 { return w.Swap(1) }

// FutexWait sleeps if w holds v. The comparison and the sleep are one step, so
// a FutexWake that follows a change of w cannot fall between them.
//
// It may return for no reason: check again what you were waiting for.
func FutexWait(w *atomic.Uint32, v uint32) { futexWait(w, v) }

// FutexWake wakes up to n of the threads that sleep in FutexWait on w, any of
// them, and returns how many it woke.
func FutexWake(w *atomic.Uint32, n int) int {
	if n <= 0 { // Linux would wake one
		return 0
	}
	return futexWake(w, n)
}
