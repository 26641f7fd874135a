// want: deadlock invariant

// Fault: the permits get 17 bits, enough for an n of 70,000 or for 70,000 calls of V, but not both.
// Schedule: one thread. New(70000), then 61,072 calls of V: the count wraps to 0. The next P sleeps for
// ever although 131,072 permits should be free.

package futexsem

import (
	"github.com/synclab-kit/synclab/given/machine"
	"sync/atomic"
)

const (
	permit  = 1 << 15 // the low 15 bits count waiters
	waiters = permit - 1
)

type Semaphore struct{ word atomic.Uint32 }

func New(n int) *Semaphore {
	s := &Semaphore{}
	s.word.Store(uint32(n) * permit)
	return s
}

func (s *Semaphore) P() {
	var me uint32
	for {
		w := s.word.Load()
		switch {
		case w >= permit:
			if s.word.CompareAndSwap(w, w-permit-me) {
				return
			}
		case me == 0:
			me = 1
			s.word.Add(1)
		default:
			machine.FutexWait(&s.word, w)
		}
	}
}

func (s *Semaphore) V() {
	if s.word.Add(permit)&waiters != 0 {
		machine.FutexWake(&s.word, 1)
	}
}
