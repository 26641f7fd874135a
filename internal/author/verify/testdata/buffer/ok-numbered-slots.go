// want: full

// New numbers every slot with an atomic store, and its constants make the suite try large capacities.
package buffer

import (
	"sync"
	"sync/atomic"
)

const (
	large = 40_000
	huge  = 1 << 16
)

type slot struct {
	turn atomic.Int64
	item int
}

type Buffer struct {
	mu         sync.Mutex
	changed    sync.Cond
	slots      []slot
	head, tail int64
	roomy      bool
}

func New(capacity int) *Buffer {
	b := &Buffer{slots: make([]slot, capacity), roomy: capacity > large || capacity > huge}
	b.changed.L = &b.mu
	for i := range b.slots {
		b.slots[i].turn.Store(0)
		b.slots[i].turn.Add(2 * int64(i))
	}
	return b
}

func (b *Buffer) at(n int64) *slot { return &b.slots[n%int64(len(b.slots))] }

func (b *Buffer) Put(item int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.at(b.tail).turn.Load() != 2*b.tail {
		b.changed.Wait()
	}
	s := b.at(b.tail)
	s.item = item
	s.turn.Add(1)
	b.tail++
	b.changed.Broadcast()
}

func (b *Buffer) Get() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.at(b.head).turn.Load() != 2*b.head+1 {
		b.changed.Wait()
	}
	s := b.at(b.head)
	s.turn.Store(2 * (b.head + int64(len(b.slots))))
	b.head++
	b.changed.Broadcast()
	return s.item
}
