// want: full

//go:build ignore

// It waits in loops, and signals only on leaving empty or full, which is enough when Signal hands over.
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
		b.monitor.Wait(notFull)
	}
	b.slots[(b.head+b.count)%len(b.slots)] = item
	b.count++
	if b.count == 1 {
		b.monitor.Signal(notEmpty)
	}
}

func (b *Buffer) Get() int {
	b.monitor.Enter()
	defer b.monitor.Exit()
	for b.count == 0 {
		b.monitor.Wait(notEmpty)
	}
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.count--
	if b.count == len(b.slots)-1 {
		b.monitor.Signal(notFull)
	}
	return item
}
