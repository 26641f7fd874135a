// want: deadlock
// loses: keeps-every-v progress

//go:build ignore

// V is dropped when the count is back where it started.
package semaphore

import "sync"

type Semaphore struct {
	mu            sync.Mutex
	positive      sync.Cond
	permits, most int
}

func New(n int) *Semaphore {
	s := &Semaphore{permits: n, most: max(n, 2)}
	s.positive.L = &s.mu
	return s
}

func (s *Semaphore) P() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.permits == 0 {
		s.positive.Wait()
	}
	s.permits--
}

func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.permits = min(s.permits+1, s.most)
	s.positive.Signal()
}
