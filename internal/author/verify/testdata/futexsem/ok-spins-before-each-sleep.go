// want: full

// P spins for nearly all that is allowed before each sleep, also after a wake-up.
package futexsem

import (
	"math"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Semaphore struct {
	permits  atomic.Uint32
	sleepers atomic.Int32
}

func New(n int) *Semaphore {
	s := new(Semaphore)
	s.permits.Store(uint32(n))
	return s
}

func (s *Semaphore) P() {
	for {
		for range 1999 {
			if n := s.permits.Load(); n > 0 && s.permits.CompareAndSwap(n, n-1) {
				return
			}
		}
		s.sleepers.Add(1)
		machine.FutexWait(&s.permits, 0)
		s.sleepers.Add(-1)
	}
}

func (s *Semaphore) V() {
	s.permits.Add(1)
	if s.sleepers.Load() > 0 {
		machine.FutexWake(&s.permits, math.MaxInt32)
	}
}
