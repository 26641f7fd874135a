// want: deadlock
// loses: keeps-every-v

//go:build ignore

// A buffered channel holds only so many permits.
package timedsem

import "time"

type Semaphore struct{ permits chan struct{} }

func New(n int) *Semaphore {
	s := &Semaphore{make(chan struct{}, n+1)}
	for range n {
		s.V()
	}
	return s
}

func (s *Semaphore) P() { <-s.permits }

func (s *Semaphore) V() { s.permits <- struct{}{} }

func (s *Semaphore) TryP(d time.Duration) bool {
	select {
	case <-s.permits:
		return true
	case <-time.After(d):
		return false
	}
}
