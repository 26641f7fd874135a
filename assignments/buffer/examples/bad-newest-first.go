// want: invariant
// loses: fifo

//go:build ignore

// Get takes the newest item.
package buffer

import "sync"

type Buffer struct {
	mu                sync.Mutex
	notEmpty, notFull sync.Cond
	slots             []int
	head, count       int
}

func New(capacity int) *Buffer {
	b := &Buffer{slots: make([]int, capacity)}
	b.notEmpty.L, b.notFull.L = &b.mu, &b.mu
	return b
}

func (b *Buffer) Put(item int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.count == len(b.slots) {
		b.notFull.Wait()
	}
	b.slots[(b.head+b.count)%len(b.slots)] = item
	b.count++
	b.notEmpty.Signal()
}

func (b *Buffer) Get() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.count == 0 {
		b.notEmpty.Wait()
	}
	item := b.slots[b.count-1]
	b.count--
	b.notFull.Signal()
	return item
}
