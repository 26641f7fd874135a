// want: busy-wait
// loses: sleeps

//go:build ignore

// A consumer polls.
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
	for len(q.items) == 0 {
		q.mu.Unlock()
		q.mu.Lock()
	}
	item := q.items[0]
	q.items = q.items[1:]
	return item
}
