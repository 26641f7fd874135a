// want: full

//go:build ignore

// The train hands out the seats, in order, and also to those who come while it loads.
package station

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Station struct {
	mu                    sync.Mutex
	changed               *threads.Cond
	came, seated, boarded int
}

func New() *Station {
	s := &Station{}
	s.changed = threads.NewCond(&s.mu)
	return s
}

func (s *Station) Load(seats int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for {
		if n := min(seats, s.came-s.seated); n > 0 {
			seats, s.seated = seats-n, s.seated+n
			s.changed.Broadcast()
		}
		if s.boarded == s.seated {
			return
		}
		s.changed.Wait()
	}
}

func (s *Station) Wait() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.came++
	s.changed.Broadcast()
	for ticket := s.came; s.seated < ticket; {
		s.changed.Wait()
	}
}

func (s *Station) Boarded() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.boarded++
	s.changed.Broadcast()
}
