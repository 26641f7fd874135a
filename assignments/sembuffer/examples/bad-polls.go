// want: busy-wait
// loses: sleeps

//go:build ignore

// Get polls a count instead of waiting for a permit.
package sembuffer

import "github.com/synclab-kit/synclab/given/threads"

type Buffer struct {
	mutex, empty   *threads.Semaphore
	slots          []int
	in, out, count int
}

func New(capacity int) *Buffer {
	return &Buffer{
		mutex: threads.NewSemaphore(1),
		empty: threads.NewSemaphore(capacity),
		slots: make([]int, capacity),
	}
}

func (b *Buffer) Put(item int) {
	b.empty.P()
	b.mutex.P()
	b.slots[b.in] = item
	b.in = (b.in + 1) % len(b.slots)
	b.count++
	b.mutex.V()
}

func (b *Buffer) Get() int {
	b.mutex.P()
	for b.count == 0 {
		b.mutex.V()
		b.mutex.P()
	}
	b.count--
	item := b.slots[b.out]
	b.out = (b.out + 1) % len(b.slots)
	b.mutex.V()
	b.empty.V()
	return item
}
