// Package till is the package under test.
package till

import (
	"sync"

	"shop/stock"
)

var opened = 1

type Till struct {
	mu    sync.Mutex
	Shelf *stock.Shelf
}

func (t *Till) Sell() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.Shelf.Take() {
		return false
	}
	stock.Sold++
	return true
}

// Queue is a blocking queue that never fills.
type Queue struct {
	mu    sync.Mutex
	item  sync.Cond
	items []int
}

func NewQueue() *Queue {
	q := &Queue{}
	q.item.L = &q.mu
	return q
}

func (q *Queue) Put(v int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.items = append(q.items, v)
	q.item.Signal()
}

func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.items) == 0 {
		q.item.Wait()
	}
	v := q.items[0]
	q.items = q.items[1:]
	return v
}
