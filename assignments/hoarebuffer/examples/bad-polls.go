// want: busy-wait
// loses: sleeps

//go:build ignore

// A waiter leaves the monitor and enters again.
package hoarebuffer

import "github.com/synclab-kit/synclab/given/threads"

const (
	notEmpty = iota
	notFull
	conditions
)

type Buffer struct {
	monitor     *threads.Monitor
	slots       []int
	head, count int
}

func New(capacity int) *Buffer {
	return &Buffer{monitor: threads.NewMonitor(conditions), slots: make([]int, capacity)}
}

func (b *Buffer) Put(item int) {
	b.monitor.Enter()
	defer b.monitor.Exit()
	for b.count == len(b.slots) {
		b.monitor.Exit()
		b.monitor.Enter()
	}
	b.slots[(b.head+b.count)%len(b.slots)] = item
	b.count++
	b.monitor.Signal(notEmpty)
}

func (b *Buffer) Get() int {
	b.monitor.Enter()
	defer b.monitor.Exit()
	for b.count == 0 {
		b.monitor.Exit()
		b.monitor.Enter()
	}
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.count--
	b.monitor.Signal(notFull)
	return item
}
