// want: full

//go:build ignore

// Producers and consumers share no mutex: each slot has a semaphore for either state.
package sembuffer

import . "github.com/synclab-kit/synclab/given/threads"

type slot struct {
	free, filled *Semaphore
	item         int
}

type end struct {
	*Semaphore
	at int
}

type Buffer struct {
	slots    []slot
	put, get end
}

func New(capacity int) *Buffer {
	b := &Buffer{put: end{Semaphore: NewSemaphore(1)}, get: end{Semaphore: NewSemaphore(1)}}
	for range capacity {
		b.slots = append(b.slots, slot{free: NewSemaphore(1), filled: NewSemaphore(0)})
	}
	return b
}

func (b *Buffer) next(e *end) *slot {
	e.P()
	e.at++
	return &b.slots[e.at%len(b.slots)]
}

func (b *Buffer) Put(item int) {
	s := b.next(&b.put)
	defer b.put.V()
	s.free.P()
	s.item = item
	s.filled.V()
}

func (b *Buffer) Get() int {
	s := b.next(&b.get)
	defer b.get.V()
	s.filled.P()
	defer s.free.V()
	return s.item
}
