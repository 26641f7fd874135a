// want: invariant starvation
// loses: order

//go:build ignore

// A newcomer takes what is free, whoever waits.
package weighted

import (
	"context"
	"slices"
	"sync"
)

type Semaphore struct {
	mu      sync.Mutex
	room    int64
	waiters []waiter
}

type waiter struct {
	weight   int64
	admitted chan struct{}
}

func New(n int64) *Semaphore { return &Semaphore{room: n} }

func (s *Semaphore) Acquire(ctx context.Context, k int64) error {
	s.mu.Lock()
	if k <= s.room {
		s.room -= k
		s.mu.Unlock()
		return nil
	}
	me := waiter{k, make(chan struct{})}
	s.waiters = append(s.waiters, me)
	s.mu.Unlock()

	select {
	case <-me.admitted:
	case <-ctx.Done():
		if s.withdraw(me) {
			return ctx.Err()
		}
	}
	return nil
}

func (s *Semaphore) Release(k int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.room += k
	s.admit()
}

func (s *Semaphore) withdraw(me waiter) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.waiters, me)
	if i >= 0 {
		s.waiters = slices.Delete(s.waiters, i, i+1)
		s.admit()
	}
	return i >= 0
}

func (s *Semaphore) admit() {
	for len(s.waiters) > 0 && s.waiters[0].weight <= s.room {
		s.room -= s.waiters[0].weight
		close(s.waiters[0].admitted)
		s.waiters = slices.Delete(s.waiters, 0, 1)
	}
}
