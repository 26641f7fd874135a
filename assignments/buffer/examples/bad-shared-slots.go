// want: invariant
// loses: no-data-race, two-instances, long-and-wide

//go:build ignore

// The slots are a package variable, which all buffers share.
package buffer

import "sync"

var slots [2048]int

type Buffer struct {
	mu                sync.Mutex
	notEmpty, notFull sync.Cond
	capacity          int
	head, count       int
}

func New(capacity int) *Buffer {
	b := &Buffer{capacity: capacity}
	b.notEmpty.L, b.notFull.L = &b.mu, &b.mu
	return b
}

func (b *Buffer) Put(item int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.count == b.capacity {
		b.notFull.Wait()
	}
	slots[(b.head+b.count)%b.capacity] = item
	b.count++
	b.notEmpty.Signal()
}

func (b *Buffer) Get() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.count == 0 {
		b.notEmpty.Wait()
	}
	item := slots[b.head]
	b.head = (b.head + 1) % b.capacity
	b.count--
	b.notFull.Signal()
	return item
}
