// want: full

//go:build ignore

// A way keeps the bridge for up to 100 cars while the other waits.
package bridge

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Bridge struct {
	mu                      sync.Mutex
	changed                 *threads.Cond
	room, cars, way, streak int
	waiting                 [2]int
}

func New(capacity int) *Bridge {
	b := &Bridge{room: capacity}
	b.changed = threads.NewCond(&b.mu)
	return b
}

func (b *Bridge) Enter(way int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.waiting[way]++
	for !b.open(way) {
		b.changed.Wait()
	}
	b.waiting[way]--
	if way != b.way {
		b.way, b.streak = way, 0
	}
	b.cars++
	b.streak++
}

func (b *Bridge) open(way int) bool {
	if way != b.way {
		return b.cars == 0
	}
	return b.cars < b.room && (b.streak < 100 || b.waiting[1-way] == 0)
}

func (b *Bridge) Leave(int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.cars--
	b.changed.Broadcast()
}
