// want: deadlock
// loses: progress

//go:build ignore

// Only the first item wakes a consumer, and that one wakes nobody.
package queue

import (
	"slices"
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Queue struct {
	sync.Mutex
	ready   *threads.Cond
	in, out []int
}

func New() *Queue {
	q := new(Queue)
	q.ready = threads.NewCond(q)
	return q
}

func (q *Queue) size() int { return len(q.in) + len(q.out) }

func (q *Queue) Put(item int) {
	q.Lock()
	q.in = append(q.in, item)
	first := q.size() == 1
	q.Unlock()
	if first {
		q.ready.Signal()
	}
}

func (q *Queue) Get() (item int) {
	q.Lock()
	defer q.Unlock()
	for q.size() == 0 {
		q.ready.Wait()
	}
	if len(q.out) == 0 {
		slices.Reverse(q.in)
		q.in, q.out = nil, q.in
	}
	item, q.out = q.out[len(q.out)-1], q.out[:len(q.out)-1]
	return item
}
