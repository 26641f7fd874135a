// Package sembuffer is a bounded buffer built on semaphores.
package sembuffer

import "github.com/synclab-kit/synclab/given/threads"

// Buffer keeps this invariant: each permit of empty stands for a free slot, and each of
// full for an item. mutex guards slots, in and out.
type Buffer struct {
	mutex, empty, full *threads.Semaphore
	slots              []int
	in, out            int
}

// New returns an empty buffer with room for capacity items.
func New(capacity int) *Buffer {
	return &Buffer{
		mutex: threads.NewSemaphore(1),
		empty: threads.NewSemaphore(capacity),
		full:  threads.NewSemaphore(0),
		slots: make([]int, capacity),
	}
}

// Put adds an item, waiting while the buffer is full.
func (b *Buffer) Put(item int) {
	b.empty.P() // before the mutex, which a consumer needs to make room
	b.mutex.P()
	b.slots[b.in] = item
	b.in = (b.in + 1) % len(b.slots)
	b.mutex.V()
	b.full.V()
}

// Get removes the oldest item, waiting while there is none.
func (b *Buffer) Get() int {
	b.full.P()
	b.mutex.P()
	item := b.slots[b.out]
	b.out = (b.out + 1) % len(b.slots)
	b.mutex.V()
	b.empty.V()
	return item
}
