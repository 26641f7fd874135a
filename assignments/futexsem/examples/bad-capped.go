// want: deadlock
// loses: keeps-every-v progress

//go:build ignore

// V drops a permit that would take the count above its start.
package futexsem

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Semaphore struct {
	permits atomic.Uint32
	waiters atomic.Int32
	limit   uint32
}

func New(n int) *Semaphore {
	s := &Semaphore{limit: uint32(max(n, 1))}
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
	for {
		if n := s.permits.Load(); s.permits.CompareAndSwap(n, min(n+1, s.limit)) {
			break
		}
	}
	if s.waiters.Load() > 0 {
		machine.FutexWake(&s.permits, 1)
	}
}
