// want: deadlock
// loses: sharing

//go:build ignore

// Only the last car to leave wakes anybody.
package bridge

import "sync"

type Bridge struct {
	mu       sync.Mutex
	changed  *sync.Cond
	capacity int
	cars     int
	last     int
	waiting  [2]int
}

func New(capacity int) *Bridge {
	b := &Bridge{capacity: capacity}
	b.changed = sync.NewCond(&b.mu)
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
	b.cars++
	b.last = way
}

func (b *Bridge) open(way int) bool {
	if way != b.last {
		return b.cars == 0
	}
	return b.cars < b.capacity && b.waiting[1-way] == 0
}

func (b *Bridge) Leave(int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.cars--; b.cars == 0 {
		b.changed.Broadcast()
	}
}
