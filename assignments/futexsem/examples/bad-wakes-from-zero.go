// want: deadlock
// loses: progress

//go:build ignore

// Only the V that raises the count from 0 wakes anyone.
package futexsem

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Semaphore struct {
	permits atomic.Uint32
	waiters atomic.Int32
}

func New(n int) *Semaphore {
	s := &Semaphore{}
	s.permits.Store(uint32(n))
	return s
}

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

func (s *Semaphore) V() {
	if s.permits.Add(1) == 1 && s.waiters.Load() > 0 {
		machine.FutexWake(&s.permits, 1)
	}
}
