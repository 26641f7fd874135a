// Package queue is an unbounded queue. README.md says what it must do.
package queue

// Queue passes items from thread to thread, oldest first.
type Queue struct {
	// Your fields go here.
}

// New returns an empty queue.
func New() *Queue {
	return &Queue{}
}

// Put adds an item.
func (q *Queue) Put(item int) {
	panic("Put is not written yet")
}

// Get removes the oldest item, waiting while there is none.
func (q *Queue) Get() int {
	panic("Get is not written yet")
}
