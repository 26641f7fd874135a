// want: panic invariant

//go:build ignore

// A consumer waits once for an item that is set aside for it, but threads.Cond may wake it for no reason.
package queue

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Queue struct {
	mu       sync.Mutex
	notEmpty *threads.Cond
	spare    int
	items    []int
}

func New() *Queue {
	q := &Queue{}
	q.notEmpty = threads.NewCond(&q.mu)
	return q
}

func (q *Queue) Put(item int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.items = append(q.items, item)
	if q.spare++; q.spare <= 0 {
		q.notEmpty.Signal()
	}
}

func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.spare--; q.spare < 0 {
		q.notEmpty.Wait()
	}
	item := q.items[0]
	q.items = q.items[1:]
	return item
}
