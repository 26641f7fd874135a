// want: data-race

// Fault: producers and consumers have separate locks over a list of chunks, and pass a used chunk
// back through b.spare, which neither lock covers for both.
// Schedule: New(1000). P puts 511 items. C gets 256 items; the last finishes the first chunk and
// writes b.spare. P's 512th Put, whose permit dates from New, fills the second chunk and reads
// b.spare. Let P take that permit before C's first Get and then pause: nothing orders write and read.
package sembuffer

import "github.com/synclab-kit/synclab/given/threads"

const chunkSize = 256

type chunk struct {
	items [chunkSize]int
	next  *chunk
}

type Buffer struct {
	free, used, putLock, getLock *threads.Semaphore
	head, tail, spare            *chunk
	r, w                         int
}

func New(capacity int) *Buffer {
	c := &chunk{}
	return &Buffer{free: threads.NewSemaphore(capacity), used: threads.NewSemaphore(0),
		putLock: threads.NewSemaphore(1), getLock: threads.NewSemaphore(1), head: c, tail: c}
}

func (b *Buffer) Put(item int) {
	b.free.P()
	b.putLock.P()
	b.tail.items[b.w] = item
	b.w++
	if b.w == chunkSize {
		c := b.spare
		if c == nil {
			c = &chunk{}
		} else {
			b.spare = nil
		}
		b.tail.next = c
		b.tail, b.w = c, 0
	}
	b.putLock.V()
	b.used.V()
}

func (b *Buffer) Get() int {
	b.used.P()
	b.getLock.P()
	item := b.head.items[b.r]
	b.r++
	if b.r == chunkSize {
		old := b.head
		b.head, b.r = old.next, 0
		b.spare = old
	}
	b.getLock.V()
	b.free.V()
	return item
}
