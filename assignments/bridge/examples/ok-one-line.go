// want: full

//go:build ignore

// Cars of both ways stand in one line.
package bridge

import "github.com/synclab-kit/synclab/given/threads"

type Bridge struct {
	line, empty, mutex, room *threads.Semaphore
	way, cars                int
}

func New(capacity int) *Bridge {
	return &Bridge{line: threads.NewSemaphore(1), empty: threads.NewSemaphore(1), mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(capacity)}
}

func (b *Bridge) Enter(way int) {
	b.line.P()
	b.mutex.P()
	if b.cars == 0 || b.way != way {
		b.mutex.V()
		b.empty.P()
		b.mutex.P()
		b.way = way
	}
	b.cars++
	b.mutex.V()
	b.room.P()
	b.line.V()
}

func (b *Bridge) Leave(int) {
	b.room.V()
	b.mutex.P()
	if b.cars--; b.cars == 0 {
		b.empty.V()
	}
	b.mutex.V()
}
