// Package bridge is a narrow bridge on which the two ways take turns, as a monitor.
package bridge

import "sync"

// Bridge keeps this invariant: all cars on it go one way, and once a car waits on the other
// side, no more enter until that side has had its turn.
type Bridge struct {
	mu       sync.Mutex
	changed  *sync.Cond
	capacity int
	cars     int
	last     int // the way of the last car to enter
	waiting  [2]int
}

// New returns an empty bridge.
func New(capacity int) *Bridge {
	b := &Bridge{capacity: capacity}
	b.changed = sync.NewCond(&b.mu)
	return b
}

// Enter returns once the car is on the bridge.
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

// Leave takes a car off.
func (b *Bridge) Leave(int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.cars--
	b.changed.Broadcast()
}
