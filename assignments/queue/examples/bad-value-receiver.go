// want: data-race
// loses: no-data-race

//go:build ignore

// A method with a value receiver copies the whole queue outside the lock.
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
	q.trace()
	q.mu.Lock()
	defer q.mu.Unlock()
	q.items = append(q.items, item)
	q.notEmpty.Signal()
}

func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.items) == 0 {
		q.notEmpty.Wait()
	}
	item := q.items[0]
	q.items = q.items[1:]
	return item
}

func (q Queue) trace() {}
