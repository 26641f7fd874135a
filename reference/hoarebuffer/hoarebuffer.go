// Package hoarebuffer is a bounded buffer built on a Hoare monitor.
package hoarebuffer

import "github.com/synclab-kit/synclab/given/threads"

const (
	notEmpty = iota
	notFull
	conditions
)

// Buffer keeps its invariant inside the monitor: the items, oldest first, are the count
// slots from head on. Signal hands the monitor straight over, so a condition that held
// at the Signal still holds when Wait returns.
type Buffer struct {
	monitor     *threads.Monitor
	slots       []int
	head, count int
}

// New returns an empty buffer with room for capacity items.
func New(capacity int) *Buffer {
	return &Buffer{monitor: threads.NewMonitor(conditions), slots: make([]int, capacity)}
}

// Put adds an item, waiting while the buffer is full.
func (b *Buffer) Put(item int) {
	b.monitor.Enter()
	defer b.monitor.Exit()
	if b.count == len(b.slots) {
		b.monitor.Wait(notFull)
	}
	b.slots[(b.head+b.count)%len(b.slots)] = item
	b.count++
	b.monitor.Signal(notEmpty)
}

// Get removes the oldest item, waiting while there is none.
func (b *Buffer) Get() int {
	b.monitor.Enter()
	defer b.monitor.Exit()
	if b.count == 0 {
		b.monitor.Wait(notEmpty)
	}
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.count--
	b.monitor.Signal(notFull)
	return item
}
