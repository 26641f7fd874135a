// want: deadlock

//go:build ignore

// A thread takes the mutex before its slot, and sleeps holding it.
package sembuffer

import "github.com/synclab-kit/synclab/given/threads"

type Buffer struct {
	mutex, empty, full *threads.Semaphore
	slots              []int
	in, out            int
}

func New(capacity int) *Buffer {
	return &Buffer{
		mutex: threads.NewSemaphore(1),
		empty: threads.NewSemaphore(capacity),
		full:  threads.NewSemaphore(0),
		slots: make([]int, capacity),
	}
}

func (b *Buffer) Put(item int) {
	b.mutex.P()
	b.empty.P()
	b.slots[b.in] = item
	b.in = (b.in + 1) % len(b.slots)
	b.mutex.V()
	b.full.V()
}

func (b *Buffer) Get() int {
	b.mutex.P()
	b.full.P()
	item := b.slots[b.out]
	b.out = (b.out + 1) % len(b.slots)
	b.mutex.V()
	b.empty.V()
	return item
}
