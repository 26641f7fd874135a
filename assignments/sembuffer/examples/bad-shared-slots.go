// want: invariant

//go:build ignore

// The slots are a package variable, which all buffers share.
package sembuffer

import "github.com/synclab-kit/synclab/given/threads"

var slots [2048]int

type Buffer struct {
	mutex, empty, full *threads.Semaphore
	capacity           int
	in, out            int
}

func New(capacity int) *Buffer {
	return &Buffer{
		mutex:    threads.NewSemaphore(1),
		empty:    threads.NewSemaphore(capacity),
		full:     threads.NewSemaphore(0),
		capacity: capacity,
	}
}

func (b *Buffer) Put(item int) {
	b.empty.P()
	b.mutex.P()
	slots[b.in] = item
	b.in = (b.in + 1) % b.capacity
	b.mutex.V()
	b.full.V()
}

func (b *Buffer) Get() int {
	b.full.P()
	b.mutex.P()
	item := slots[b.out]
	b.out = (b.out + 1) % b.capacity
	b.mutex.V()
	b.empty.V()
	return item
}
