// want: leak
// loses: no-leak

//go:build ignore

// A helper goroutine runs for ever.
package buffer

import (
	"sync"
	"time"
)

type Buffer struct {
	mu                sync.Mutex
	notEmpty, notFull sync.Cond
	slots             []int
	head, count       int
}

func New(capacity int) *Buffer {
	b := &Buffer{slots: make([]int, capacity)}
	b.notEmpty.L, b.notFull.L = &b.mu, &b.mu
	go func() {
		for {
			time.Sleep(time.Minute)
		}
	}()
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
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.count--
	b.notFull.Signal()
	return item
}
