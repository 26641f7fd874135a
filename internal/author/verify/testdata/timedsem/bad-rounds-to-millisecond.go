// want: invariant

// Fault: the time-out is rounded to the nearest millisecond (at least one), which may be downwards.
// Schedule: New(0), TryP(1400 * time.Microsecond), no V. The timer is set for 1 ms, and TryP returns
// false 400 microseconds before d has passed.
package timedsem

import (
	"sync"
	"time"
)

type Semaphore struct {
	mu   sync.Mutex
	cond *sync.Cond
	n    int
}

func New(n int) *Semaphore {
	s := &Semaphore{n: n}
	s.cond = sync.NewCond(&s.mu)
	return s
}

func (s *Semaphore) P() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.n == 0 {
		s.cond.Wait()
	}
	s.n--
}

func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.n++
	s.cond.Signal()
}

func (s *Semaphore) TryP(d time.Duration) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.n == 0 {
		expired := false
		t := time.AfterFunc(max(d.Round(time.Millisecond), time.Millisecond), func() {
			s.mu.Lock()
			defer s.mu.Unlock()
			expired = true
			s.cond.Broadcast()
		})
		defer t.Stop()
		for s.n == 0 {
			if expired {
				return false
			}
			s.cond.Wait()
		}
	}
	s.n--
	return true
}
