// want: full

//go:build ignore

// Load signals once per seat, however few wait: bounded work, not waiting, and the handout has no
// promise on cost. All is under the lock, so min(seats, sleepers) distinct sleepers wake. If a
// walk-in or a spurious waker takes a seat, one fewer is needed. So nobody sleeps beside a free
// seat. The rest is the textbook monitor.
package station

import (
	"github.com/synclab-kit/synclab/given/threads"
	"sync"
)

type Station struct {
	mu                      sync.Mutex
	platform, driver        *threads.Cond
	free, waiting, boarding int
}

func New() *Station {
	s := &Station{}
	s.platform = threads.NewCond(&s.mu)
	s.driver = threads.NewCond(&s.mu)
	return s
}

func (s *Station) Load(seats int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.free = seats
	for range seats {
		s.platform.Signal()
	}
	for s.boarding > 0 || s.free > 0 && s.waiting > 0 {
		s.driver.Wait()
	}
	s.free = 0
}

func (s *Station) Wait() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.waiting++
	for s.free == 0 {
		s.platform.Wait()
	}
	s.waiting--
	s.free--
	s.boarding++
}

func (s *Station) Boarded() {
	s.mu.Lock()
	s.boarding--
	s.driver.Signal()
	s.mu.Unlock()
}
