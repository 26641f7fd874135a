// want: invariant
// loses: spurious-wakeups

//go:build ignore

// A waiter takes any return from FutexWait for a V.
package futexsem

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Semaphore struct {
	count atomic.Int64
	bed   atomic.Uint32
}

func New(n int) *Semaphore {
	s := &Semaphore{}
	s.count.Store(int64(n))
	return s
}

func (s *Semaphore) P() {
	if s.count.Add(-1) < 0 {
		machine.FutexWait(&s.bed, 0)
		s.count.Load()
	}
}

func (s *Semaphore) V() {
	if s.count.Add(1) <= 0 {
		for machine.FutexWake(&s.bed, 1) == 0 {
			runtime.Gosched()
		}
	}
}
