// want: data-race
// loses: no-data-race

//go:build ignore

// P reads the count before it takes the lock.
package semaphore

import (
	"fmt"
	"sync"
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
	fmt.Println("P sees", s.permits)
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
