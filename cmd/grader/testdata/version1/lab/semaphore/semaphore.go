// want: deadlock
// loses: progress

//go:build ignore

// V signals only when the count was zero, so a second waiter sleeps on.
package semaphore

import "sync"

type Semaphore struct {
	mu       sync.Mutex
	positive sync.Cond
	permits  int
}

func New(n int) *Semaphore {
	s := &Semaphore{permits: n}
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
	s.permits++
	if s.permits == 1 {
		s.positive.Signal()
	}
}
