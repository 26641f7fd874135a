// want: data-race

//go:build ignore

// Two producers, or two consumers, can use one index.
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
	b.empty.P()
	b.slots[b.in] = item
	b.in = (b.in + 1) % len(b.slots)
	b.full.V()
}

func (b *Buffer) Get() int {
	b.full.P()
	item := b.slots[b.out]
	b.out = (b.out + 1) % len(b.slots)
	b.empty.V()
	return item
}
