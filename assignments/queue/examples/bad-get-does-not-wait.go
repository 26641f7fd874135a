// want: invariant

//go:build ignore

// Get returns 0 when there is no item.
package queue

import "sync"

type Queue struct {
	mu       sync.Mutex
	notEmpty sync.Cond
	items    []int
}

func New() *Queue {
	q := &Queue{}
	q.notEmpty.L = &q.mu
	return q
}

func (q *Queue) Put(item int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.items = append(q.items, item)
	q.notEmpty.Signal()
}

func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.items) == 0 {
		return 0
	}
	item := q.items[0]
	q.items = q.items[1:]
	return item
}
