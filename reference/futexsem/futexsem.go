// Package futexsem is a semaphore that enters the kernel only when a thread has to wait.
package futexsem

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

// Semaphore keeps this invariant: a thread is counted in waiters from before it last
// sees no permit until it has woken. So a V either sees it, or is seen by it.
type Semaphore struct {
	permits atomic.Uint32
	waiters atomic.Int32
}

// New returns a semaphore with n permits.
func New(n int) *Semaphore {
	s := &Semaphore{}
	s.permits.Store(uint32(n))
	return s
}

// P takes a permit, sleeping until there is one.
func (s *Semaphore) P() {
	for {
		n := s.permits.Load()
		if n == 0 {
			s.waiters.Add(1)
			machine.FutexWait(&s.permits, 0)
			s.waiters.Add(-1)
		} else if s.permits.CompareAndSwap(n, n-1) {
			return
		}
	}
}

// V adds a permit.
func (s *Semaphore) V() {
	s.permits.Add(1)
	if s.waiters.Load() > 0 {
		machine.FutexWake(&s.permits, 1)
	}
}
