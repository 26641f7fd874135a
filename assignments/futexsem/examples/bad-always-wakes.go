// want: cost
// loses: uncontended

//go:build ignore

// Every V enters the kernel.
package futexsem

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Semaphore struct {
	permits atomic.Uint32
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
			machine.FutexWait(&s.permits, 0)
		} else if s.permits.CompareAndSwap(n, n-1) {
			return
		}
	}
}

func (s *Semaphore) V() {
	s.permits.Add(1)
	machine.FutexWake(&s.permits, 1)
}
