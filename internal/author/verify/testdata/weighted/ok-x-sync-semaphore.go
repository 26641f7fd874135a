// want: full

//go:build ignore

// The design of golang.org/x/sync/semaphore: a list of waiters, and a context that has ended wins over weight that was granted.
package weighted

import (
	"container/list"
	"context"
	"sync"
)

type Semaphore struct {
	mu          sync.Mutex
	total, held int64
	line        list.List
}

type request struct {
	weight  int64
	granted chan struct{}
}

func New(n int64) *Semaphore { return &Semaphore{total: n} }

func ended(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}

func (s *Semaphore) Acquire(ctx context.Context, k int64) error {
	s.mu.Lock()
	if ended(ctx.Done()) {
		s.mu.Unlock()
		return ctx.Err()
	}
	if s.line.Len() == 0 && k <= s.total-s.held {
		s.held += k
		s.mu.Unlock()
		return nil
	}
	granted := make(chan struct{})
	place := s.line.PushBack(request{k, granted})
	s.mu.Unlock()

	select {
	case <-granted:
		if !ended(ctx.Done()) {
			return nil
		}
		s.Release(k)
	case <-ctx.Done():
		s.mu.Lock()
		defer s.mu.Unlock()
		if ended(granted) {
			s.held -= k
			s.grant()
			break
		}
		first := s.line.Front() == place
		if s.line.Remove(place); first && s.held < s.total {
			s.grant()
		}
	}
	return ctx.Err()
}

func (s *Semaphore) Release(k int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.held -= k; s.held < 0 {
		panic("more is released than was held")
	}
	s.grant()
}

func (s *Semaphore) grant() {
	for first := s.line.Front(); first != nil; first = s.line.Front() {
		r := first.Value.(request)
		if r.weight > s.total-s.held {
			return
		}
		s.held += r.weight
		s.line.Remove(first)
		close(r.granted)
	}
}
