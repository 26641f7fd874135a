// want: full

//go:build ignore

// Each passenger who takes a seat wakes the next.
package station

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Station struct {
	mu          sync.Mutex
	seat, ready *threads.Cond
	free        int
	waiting     int
	boarding    int
}

func New() *Station {
	s := &Station{}
	s.seat, s.ready = threads.NewCond(&s.mu), threads.NewCond(&s.mu)
	return s
}

func (s *Station) Load(seats int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.free = seats
	s.seat.Signal()
	for s.boarding > 0 || s.free > 0 && s.waiting > 0 {
		s.ready.Wait()
	}
	s.free = 0
}

func (s *Station) Wait() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.waiting++
	for s.free == 0 {
		s.seat.Wait()
	}
	s.waiting--
	s.free--
	s.boarding++
	s.seat.Signal()
}

func (s *Station) Boarded() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.boarding--; s.boarding == 0 {
		s.ready.Signal()
	}
}
