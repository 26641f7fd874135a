// want: invariant

//go:build ignore

// The items are a package variable, which all queues share.
package queue

import "sync"

var items []int

type Queue struct {
	mu       sync.Mutex
	notEmpty sync.Cond
}

func New() *Queue {
	q := &Queue{}
	q.notEmpty.L = &q.mu
	return q
}

func (q *Queue) Put(item int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	items = append(items, item)
	q.notEmpty.Signal()
}

func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(items) == 0 {
		q.notEmpty.Wait()
	}
	item := items[0]
	items = items[1:]
	return item
}
