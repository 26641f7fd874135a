// want: deadlock
// loses: long-and-wide

//go:build ignore

// New keeps only the low byte of n.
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
	s.permits.Store(uint32(uint8(n)))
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
	s.permits.Add(1)
	if s.waiters.Load() > 0 {
		machine.FutexWake(&s.permits, 1)
	}
}
