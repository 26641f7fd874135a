// want: deadlock

//go:build ignore

// A permit that comes with the time-out is dropped.
package timedsem

import (
	"slices"
	"sync"
	"time"
)

type Semaphore struct {
	mu      sync.Mutex
	free    int
	waiters []chan struct{}
}

func New(n int) *Semaphore { return &Semaphore{free: n} }

func (s *Semaphore) P() {
	if granted := s.ask(); granted != nil {
		<-granted
	}
}

func (s *Semaphore) TryP(d time.Duration) bool {
	granted := s.ask()
	if granted == nil {
		return true
	}
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-granted:
		return true
	case <-timer.C:
		s.withdraw(granted)
		return false
	}
}

func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.waiters) == 0 {
		s.free++
		return
	}
	close(s.waiters[0])
	s.waiters = slices.Delete(s.waiters, 0, 1)
}

func (s *Semaphore) ask() chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.free > 0 {
		s.free--
		return nil
	}
	granted := make(chan struct{})
	s.waiters = append(s.waiters, granted)
	return granted
}

func (s *Semaphore) withdraw(granted chan struct{}) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.waiters, granted)
	if i >= 0 {
		s.waiters = slices.Delete(s.waiters, i, i+1)
	}
	return i >= 0
}
