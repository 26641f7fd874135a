// size locks, but its receiver is a value, so the call copies the buffer before the lock
// is taken.
package buffer

import "sync"

type Buffer struct {
	mu    *sync.Mutex
	moved *sync.Cond
	items []int
	room  int
}

func New(capacity int) *Buffer {
	mu := new(sync.Mutex)
	return &Buffer{mu: mu, moved: sync.NewCond(mu), room: capacity}
}

func (b Buffer) size() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	return len(b.items)
}

func (b *Buffer) Put(item int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == b.room {
		b.moved.Wait()
	}
	b.items = append(b.items, item)
	b.moved.Broadcast()
}

func (b *Buffer) Get() int {
	if b.size() > b.room {
		panic("overfull")
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == 0 {
		b.moved.Wait()
	}
	item := b.items[0]
	b.items = b.items[1:]
	b.moved.Broadcast()
	return item
}
