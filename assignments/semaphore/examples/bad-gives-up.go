// want: invariant

//go:build ignore

// A waiter takes a permit that is not there once an hour has passed.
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
		timer := time.AfterFunc(time.Hour, s.V)
		s.positive.Wait()
		timer.Stop()
	}
	s.permits--
}

func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.permits++
	s.positive.Signal()
}
