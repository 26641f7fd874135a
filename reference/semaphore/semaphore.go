// Package semaphore is a counting semaphore built on a monitor.
package semaphore

import "sync"

// Semaphore keeps its invariant under mu: permits is the starting count, plus the
// calls of V, less the calls of P that have returned, and is never negative.
type Semaphore struct {
	mu       sync.Mutex
	positive sync.Cond
	permits  int
}

// New returns a semaphore with n permits.
func New(n int) *Semaphore {
	s := &Semaphore{permits: n}
	s.positive.L = &s.mu
	return s
}

// P takes a permit, waiting until there is one.
func (s *Semaphore) P() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.permits == 0 { // a newcomer may have taken the permit that woke us
		s.positive.Wait()
	}
	s.permits--
}

// V adds a permit.
func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.permits++
	s.positive.Signal()
}
