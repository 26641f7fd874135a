// want: deadlock
// loses: time-out

//go:build ignore

// The timer can fire between the look at the clock and the sleep.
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
	start := time.Now()
	defer time.AfterFunc(d, s.changed.Broadcast).Stop()
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.free == 0 {
		if time.Since(start) >= d {
			return false
		}
		s.changed.Wait()
	}
	s.free--
	return true
}
