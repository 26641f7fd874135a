// want: full

// It prints all of its items at every call.
package queue

import (
	"fmt"
	"log"
	"sync"
)

// Queue keeps its invariant under mu: items holds what has been put and not yet taken,
// oldest first.
type Queue struct {
	mu       sync.Mutex
	notEmpty sync.Cond
	items    []int
}

// New returns an empty queue.
func New() *Queue {
	q := &Queue{}
	q.notEmpty.L = &q.mu
	return q
}

// Put adds an item.
func (q *Queue) Put(item int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.items = append(q.items, item)
	fmt.Println("after Put:", q.items)
	q.notEmpty.Signal()
}

// Get removes the oldest item, waiting while there is none.
func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.items) == 0 {
		q.notEmpty.Wait()
	}
	item := q.items[0]
	q.items = q.items[1:]
	log.Printf("after Get: %+v", q.items)
	return item
}
