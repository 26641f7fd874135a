// Package sembuffer is a bounded buffer. README.md says what it must do.
package sembuffer

// Buffer passes items from thread to thread, oldest first.
type Buffer struct {
	// Your fields go here.
}

// New returns an empty buffer with room for capacity items.
func New(capacity int) *Buffer {
	return &Buffer{}
}

// Put adds an item, waiting while the buffer is full.
func (b *Buffer) Put(item int) {
	panic("Put is not written yet")
}

// Get removes the oldest item, waiting while there is none.
func (b *Buffer) Get() int {
	panic("Get is not written yet")
}
