// want: deadlock
// loses: unbounded

//go:build ignore

// Put waits once 4,096 items are in the queue.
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
	for len(q.items) == 4096 {
		q.notEmpty.Wait()
	}
	q.items = append(q.items, item)
	q.notEmpty.Broadcast()
}

func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.items) == 0 {
		q.notEmpty.Wait()
	}
	item := q.items[0]
	q.items = q.items[1:]
	q.notEmpty.Broadcast()
	return item
}
