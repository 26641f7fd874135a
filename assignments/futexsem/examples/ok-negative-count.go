// want: full

//go:build ignore

// The count goes negative, and V passes a token to one of those that it owes.
package futexsem

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Semaphore struct {
	count  atomic.Int64
	tokens atomic.Uint32
}

func New(n int) *Semaphore {
	s := &Semaphore{}
	s.count.Store(int64(n))
	return s
}

func (s *Semaphore) P() {
	if s.count.Add(-1) >= 0 {
		return
	}
	for {
		n := s.tokens.Load()
		if n == 0 {
			machine.FutexWait(&s.tokens, 0)
		} else if s.tokens.CompareAndSwap(n, n-1) {
			return
		}
	}
}

func (s *Semaphore) V() {
	if s.count.Add(1) <= 0 {
		s.tokens.Add(1)
		machine.FutexWake(&s.tokens, 1)
	}
}
