package threads

import "sync"

// Semaphore is a counting semaphore. Its zero value has no permits. Do not copy
// a Semaphore after first use.
//
// A V happens before the P that it enables.
type Semaphore struct {
	mu      sync.Mutex
	permits int
	waiters line
}

// NewSemaphore returns a semaphore with n permits. If n is negative, the first
// -n calls of V only pay off that debt.
func NewSemaphore(n int) *Semaphore { return &Semaphore{permits: n} }

// P takes a permit, and sleeps until there is one.
func (s *Semaphore) P() {
	s.mu.Lock()
	if s.permits > 0 {
		s.permits--
		s.mu.Unlock()
		return
	}
	turn := s.waiters.join()
	s.mu.Unlock()
	<-turn
}

// V adds a permit. If threads are waiting it goes straight to the one that has
// waited longest, so no newcomer can take it.
func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.permits < 0 || !s.waiters.wakeFirst() {
		s.permits++
	}
}
