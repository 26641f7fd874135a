// Package threads has the textbook primitives that Go's library lacks: the
// counting semaphore, the condition variable of pthreads and Java, and Hoare's
// monitor. They also work in a plain Go program.
package threads

// line is a first-come, first-served line of sleeping goroutines. Its owner
// guards it.
type line []chan struct{}

// join adds the caller, which then sleeps by receiving from the result.
func (l *line) join() <-chan struct{} {
	turn := make(chan struct{})
	*l = append(*l, turn)
	return turn
}

// wakeFirst wakes the longest waiter, and reports whether there was one.
func (l *line) wakeFirst() bool {
	if len(*l) == 0 {
		return false
	}
	close((*l)[0])
	*l = (*l)[1:]
	return true
}
