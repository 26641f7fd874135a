// want: deadlock
// loses: long-and-wide

//go:build ignore

// The count wraps round at 256.
package semaphore

import "sync"

type Semaphore struct {
	mu       sync.Mutex
	positive sync.Cond
	permits  uint8
}

func New(n int) *Semaphore {
	s := &Semaphore{permits: uint8(n)}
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
	s.positive.Signal()
}
