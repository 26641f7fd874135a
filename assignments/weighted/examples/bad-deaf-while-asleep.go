// want: deadlock
// loses: cancellation

//go:build ignore

// Nothing wakes a waiter when its context ends.
package weighted

import (
	"context"
	"slices"
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Semaphore struct {
	mu      sync.Mutex
	changed *threads.Cond
	room    int64
	line    []*int64
}

func New(n int64) *Semaphore {
	s := &Semaphore{room: n}
	s.changed = threads.NewCond(&s.mu)
	return s
}

func (s *Semaphore) Acquire(ctx context.Context, k int64) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.line = append(s.line, &k)
	for ctx.Err() == nil && (s.line[0] != &k || s.room < k) {
		s.changed.Wait()
	}
	s.line = slices.DeleteFunc(s.line, func(w *int64) bool { return w == &k })
	s.changed.Broadcast()
	if err := ctx.Err(); err != nil {
		return err
	}
	s.room -= k
	return nil
}

func (s *Semaphore) Release(k int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.room += k
	s.changed.Broadcast()
}
