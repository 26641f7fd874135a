// Package station boards passengers onto trains, as a monitor.
package station

import "sync"

// Station keeps this invariant: seats are free only while a train is there.
type Station struct {
	mu          sync.Mutex
	seat, ready *sync.Cond
	free        int
	waiting     int // passengers with no seat
	boarding    int // passengers with a seat, who have not boarded
}

// New returns an empty station.
func New() *Station {
	s := &Station{}
	s.seat, s.ready = sync.NewCond(&s.mu), sync.NewCond(&s.mu)
	return s
}

// Load offers seats, and returns when the train may leave.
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

// Wait returns with a seat.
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
}

// Boarded says that a passenger is in their seat.
func (s *Station) Boarded() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.boarding--; s.boarding == 0 {
		s.ready.Signal()
	}
}
