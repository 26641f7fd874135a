// Package weighted is a first-come, first-served semaphore with weights and cancellation.
package weighted

import (
	"context"
	"slices"
	"sync"
)

// Semaphore keeps this invariant: there is no room for the oldest waiter. Whatever may break
// it, a Release or a waiter that leaves, is followed by admit.
type Semaphore struct {
	mu      sync.Mutex
	room    int64
	waiters []waiter
}

type waiter struct {
	weight   int64
	admitted chan struct{}
}

// New returns a semaphore with a total weight of n.
func New(n int64) *Semaphore { return &Semaphore{room: n} }

// Acquire takes k and returns nil, or takes nothing and returns the error of ctx.
func (s *Semaphore) Acquire(ctx context.Context, k int64) error {
	me, waits := s.ask(k)
	if !waits {
		return nil
	}
	select {
	case <-me.admitted:
	case <-ctx.Done():
		if s.withdraw(me) {
			return ctx.Err()
		}
	}
	return nil
}

// Release gives back k.
func (s *Semaphore) Release(k int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.room += k
	s.admit()
}

// ask takes k, or joins the waiters.
func (s *Semaphore) ask(k int64) (me waiter, waits bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.waiters) == 0 && k <= s.room {
		s.room -= k
		return me, false
	}
	me = waiter{k, make(chan struct{})}
	s.waiters = append(s.waiters, me)
	return me, true
}

// withdraw reports whether the waiter was still there, and so has no weight.
func (s *Semaphore) withdraw(me waiter) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.waiters, me)
	if i >= 0 {
		s.waiters = without(s.waiters, i)
		s.admit()
	}
	return i >= 0
}

func (s *Semaphore) admit() {
	for len(s.waiters) > 0 && s.waiters[0].weight <= s.room {
		s.room -= s.waiters[0].weight
		close(s.waiters[0].admitted)
		s.waiters = without(s.waiters, 0)
	}
}

func without(line []waiter, i int) []waiter { return slices.Concat(line[:i], line[i+1:]) }
