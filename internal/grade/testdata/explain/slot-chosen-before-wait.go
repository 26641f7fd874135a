// Wrong: Put picks its slot before it waits, so two woken producers write the same one.
package buffer

import "sync"

type Buffer struct {
	mu         sync.Mutex
	c          *sync.Cond
	items      []int
	head, tail int
	n          int
}

func New(capacity int) *Buffer {
	b := &Buffer{items: make([]int, capacity)}
	b.c = sync.NewCond(&b.mu)
	return b
}

func (b *Buffer) Put(item int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	slot := b.tail
	for b.n == len(b.items) {
		b.c.Wait()
	}
	b.items[slot] = item
	b.tail = next(slot, len(b.items))
	b.n++
	b.c.Broadcast()
}

func (b *Buffer) Get() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.n == 0 {
		b.c.Wait()
	}
	x := b.items[b.head]
	b.head = next(b.head, len(b.items))
	b.n--
	b.c.Broadcast()
	return x
}

func next(i, n int) int { return (i + 1) % n }
