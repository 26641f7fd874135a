// want: busy-wait
// loses: sleeps

//go:build ignore

// A waiter naps and looks again.
package semaphore

import (
	"sync"
	"time"
)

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
		s.mu.Unlock()
		time.Sleep(time.Millisecond)
		s.mu.Lock()
	}
	s.permits--
}

func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.permits++
	s.positive.Signal()
}
