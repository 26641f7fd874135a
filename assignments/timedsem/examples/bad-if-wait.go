// want: invariant
// loses: permits

//go:build ignore

// A woken TryP does not look again.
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
	late := false
	time.AfterFunc(d, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		late = true
		s.changed.Broadcast()
	})
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.free == 0 && !late {
		s.changed.Wait()
	}
	if late {
		return false
	}
	s.free--
	return true
}
