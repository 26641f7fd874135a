// want: busy-wait
// loses: sleeps

//go:build ignore

// TryP looks every millisecond.
package timedsem

import (
	"sync"
	"time"

	"github.com/synclab-kit/synclab/given/threads"
)

type Semaphore struct {
	mu      sync.Mutex
	changed *threads.Cond
	free    int
}

func New(n int) *Semaphore {
	s := &Semaphore{free: n}
	s.changed = threads.NewCond(&s.mu)
	return s
}

func (s *Semaphore) P() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.free == 0 {
		s.changed.Wait()
	}
	s.free--
}

func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.free++
	s.changed.Broadcast()
}

func (s *Semaphore) TryP(d time.Duration) bool {
	for start := time.Now(); time.Since(start) < d; time.Sleep(time.Millisecond) {
		s.mu.Lock()
		if s.free > 0 {
			s.free--
			s.mu.Unlock()
			return true
		}
		s.mu.Unlock()
	}
	return false
}
