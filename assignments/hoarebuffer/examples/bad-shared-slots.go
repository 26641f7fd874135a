// want: invariant

//go:build ignore

// The slots are a package variable, which all buffers share.
package hoarebuffer

import "github.com/synclab-kit/synclab/given/threads"

const (
	notEmpty = iota
	notFull
	conditions
)

var slots [2048]int

type Buffer struct {
	monitor     *threads.Monitor
	capacity    int
	head, count int
}

func New(capacity int) *Buffer {
	return &Buffer{monitor: threads.NewMonitor(conditions), capacity: capacity}
}

func (b *Buffer) Put(item int) {
	b.monitor.Enter()
	defer b.monitor.Exit()
	if b.count == b.capacity {
		b.monitor.Wait(notFull)
	}
	slots[(b.head+b.count)%b.capacity] = item
	b.count++
	b.monitor.Signal(notEmpty)
}

func (b *Buffer) Get() int {
	b.monitor.Enter()
	defer b.monitor.Exit()
	if b.count == 0 {
		b.monitor.Wait(notEmpty)
	}
	item := slots[b.head]
	b.head = (b.head + 1) % b.capacity
	b.count--
	b.monitor.Signal(notFull)
	return item
}
