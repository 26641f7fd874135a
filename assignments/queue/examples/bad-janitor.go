// want: leak
// loses: no-leak

//go:build ignore

// A helper goroutine runs for ever.
package queue

import (
	"sync"
	"time"
)

type Queue struct {
	mu       sync.Mutex
	notEmpty sync.Cond
	items    []int
}

func New() *Queue {
	go func() {
		for {
			time.Sleep(time.Minute)
		}
	}()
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
		q.notEmpty.Wait()
	}
	item := q.items[0]
	q.items = q.items[1:]
	return item
}
