// want: invariant
// loses: spurious-wakeups

//go:build ignore

// A waiter takes any return from Wait to mean that it has been served.
package buffer

import (
	"container/list"
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type waiter struct {
	item int
	wake *threads.Cond
}

type ring[T ~int] struct {
	mu               sync.Mutex
	capacity         int
	items            list.List
	putters, getters []*waiter
}

func New(capacity int) *ring[int] { return &ring[int]{capacity: capacity} }

func (r *ring[T]) await(line *[]*waiter, item int) int {
	w := &waiter{item: item, wake: threads.NewCond(&r.mu)}
	*line = append(*line, w)
	w.wake.Wait()
	return w.item
}

// serve takes the latest waiter: nothing promises an order among them.
func serve(line *[]*waiter) *waiter {
	w := (*line)[len(*line)-1]
	*line = (*line)[:len(*line)-1]
	w.wake.Signal()
	return w
}

func (r *ring[T]) Put(item T) {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case len(r.getters) > 0:
		serve(&r.getters).item = int(item)
	case r.items.Len() < r.capacity:
		r.items.PushBack(int(item))
	default:
		r.await(&r.putters, int(item))
	}
}

func (r *ring[T]) Get() T {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.items.Len() == 0 {
		return T(r.await(&r.getters, 0))
	}
	if len(r.putters) > 0 {
		r.items.PushBack(serve(&r.putters).item)
	}
	return T(r.items.Remove(r.items.Front()).(int))
}
