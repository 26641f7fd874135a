// want: invariant

//go:build ignore

// There is one slot more than was asked for.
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
		empty: threads.NewSemaphore(capacity + 1),
		full:  threads.NewSemaphore(0),
		slots: make([]int, capacity+1),
	}
}

func (b *Buffer) Put(item int) {
	b.empty.P()
	b.mutex.P()
	b.slots[b.in] = item
	b.in = (b.in + 1) % len(b.slots)
	b.mutex.V()
	b.full.V()
}

func (b *Buffer) Get() int {
	b.full.P()
	b.mutex.P()
	item := b.slots[b.out]
	b.out = (b.out + 1) % len(b.slots)
	b.mutex.V()
	b.empty.V()
	return item
}
