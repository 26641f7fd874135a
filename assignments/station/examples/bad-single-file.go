// want: deadlock
// loses: board-together

//go:build ignore

// The next passenger is called only when the last has boarded.
package station

import "sync"

type Station struct {
	mu          sync.Mutex
	seat, ready *sync.Cond
	free        int
	waiting     int
	boarding    int
}

func New() *Station {
	s := &Station{}
	s.seat, s.ready = sync.NewCond(&s.mu), sync.NewCond(&s.mu)
	return s
}

func (s *Station) Load(seats int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.free = seats
	s.seat.Broadcast()
	for s.boarding > 0 || s.free > 0 && s.waiting > 0 {
		s.ready.Wait()
	}
	s.free = 0
}

func (s *Station) Wait() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.waiting++
	for s.free == 0 || s.boarding > 0 {
		s.seat.Wait()
	}
	s.waiting--
	s.free--
	s.boarding++
}

func (s *Station) Boarded() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.boarding--; s.boarding == 0 {
		s.seat.Signal()
		s.ready.Signal()
	}
}
