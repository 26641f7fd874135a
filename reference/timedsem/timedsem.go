// Package timedsem is a counting semaphore with a time-out, with channels.
package timedsem

import "time"

// Semaphore keeps its count in one of two channels: in free while that is above 0, and otherwise
// in none. Whoever has received it may change it, and must send it back.
type Semaphore struct{ free, none chan int }

// New returns a semaphore with n permits.
func New(n int) *Semaphore {
	s := &Semaphore{free: make(chan int, 1), none: make(chan int, 1)}
	s.set(n)
	return s
}

func (s *Semaphore) set(count int) {
	if count > 0 {
		s.free <- count
	} else {
		s.none <- 0
	}
}

// P takes a permit, waiting until there is one.
func (s *Semaphore) P() { s.set(<-s.free - 1) }

// TryP is P, but gives up and returns false once d has passed. A select takes one case only,
// so a time-out cannot swallow a permit.
func (s *Semaphore) TryP(d time.Duration) bool {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case count := <-s.free:
		s.set(count - 1)
		return true
	case <-timer.C:
		return false
	}
}

// V adds a permit.
func (s *Semaphore) V() {
	select {
	case count := <-s.free:
		s.set(count + 1)
	case <-s.none:
		s.set(1)
	}
}
