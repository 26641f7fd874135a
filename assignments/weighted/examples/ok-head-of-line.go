// want: full

//go:build ignore

// Only the head of the line waits for room. The others wait to send, which a channel serves in order.
package weighted

import "context"

type Semaphore struct {
	head, news chan struct{}
	room       chan int64
}

func New(n int64) *Semaphore {
	s := &Semaphore{make(chan struct{}, 1), make(chan struct{}, 1), make(chan int64, 1)}
	s.room <- n
	return s
}

func (s *Semaphore) Acquire(ctx context.Context, k int64) error {
	select {
	case s.head <- struct{}{}:
		defer func() { <-s.head }()
	case <-ctx.Done():
		return ctx.Err()
	}
	for {
		room := <-s.room
		if room >= k {
			s.room <- room - k
			return nil
		}
		s.room <- room
		select {
		case <-s.news:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (s *Semaphore) Release(k int64) {
	s.room <- <-s.room + k
	select {
	case s.news <- struct{}{}:
	default:
	}
}
