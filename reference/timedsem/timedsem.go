// Package timedsem is a counting semaphore with a time-out.
package timedsem

import (
	"slices"
	"sync"
	"time"
)

// Semaphore keeps this invariant: a permit is free only while nobody waits. So V hands its
// permit straight to a waiter, by closing that one's channel.
type Semaphore struct {
	mu      sync.Mutex
	free    int
	waiters []chan struct{}
}

// New returns a semaphore with n permits.
func New(n int) *Semaphore { return &Semaphore{free: n} }

// P takes a permit, waiting until there is one.
func (s *Semaphore) P() {
	if granted := s.ask(); granted != nil {
		<-granted
	}
}

// TryP is P, but gives up and returns false once d has passed.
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
		return !s.withdraw(granted) // a V may have come just now
	}
}

// V adds a permit.
func (s *Semaphore) V() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.waiters) == 0 {
		s.free++
		return
	}
	close(s.waiters[0])
	s.waiters = without(s.waiters, 0)
}

// ask takes a permit and returns nil, or joins the waiters.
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

// withdraw reports whether the waiter was still there, and so has no permit.
func (s *Semaphore) withdraw(granted chan struct{}) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.waiters, granted)
	if i >= 0 {
		s.waiters = without(s.waiters, i)
	}
	return i >= 0
}

func without(line []chan struct{}, i int) []chan struct{} { return slices.Concat(line[:i], line[i+1:]) }
