// want: full

//go:build ignore

// No condition at all: each cell is a mutex that stays locked until its item is there.
package queue

import "sync"

type cell struct {
	filled sync.Mutex
	item   int
	next   *cell
}

func newCell() *cell {
	c := new(cell)
	c.filled.Lock()
	return c
}

type Queue struct {
	mu       sync.Mutex
	put, get *cell
}

func New() *Queue {
	first := newCell()
	return &Queue{put: first, get: first}
}

func (q *Queue) claim(end **cell) *cell {
	q.mu.Lock()
	defer q.mu.Unlock()
	c := *end
	if c.next == nil {
		c.next = newCell()
	}
	*end = c.next
	return c
}

func (q *Queue) Put(item int) {
	c := q.claim(&q.put)
	c.item = item
	c.filled.Unlock()
}

func (q *Queue) Get() int {
	c := q.claim(&q.get)
	c.filled.Lock()
	return c.item
}
