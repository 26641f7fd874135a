// want: full

//go:build ignore

// One condition is enough here: producers and consumers never wait at the same time.
package hoarebuffer

import "github.com/synclab-kit/synclab/given/threads"

type Buffer struct {
	*threads.Monitor
	items    []int
	capacity int
}

func New(capacity int) *Buffer { return &Buffer{threads.NewMonitor(1), nil, capacity} }

func (b *Buffer) unless(size int, change func()) {
	b.Enter()
	for len(b.items) == size {
		b.Wait(0)
	}
	change()
	b.Signal(0)
	b.Exit()
}

func (b *Buffer) Put(item int) { b.unless(b.capacity, func() { b.items = append(b.items, item) }) }

func (b *Buffer) Get() (item int) {
	b.unless(0, func() { item, b.items = b.items[0], b.items[1:] })
	return item
}
