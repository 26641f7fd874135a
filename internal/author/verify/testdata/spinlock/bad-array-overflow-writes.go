// want: busy-wait cost

// Anderson's array lock with 32 slots. Those who find it full retry by adding and subtracting.
// Schedule: A holds the lock and keeps it; 39 threads call Lock. 31 get slots and wait quietly; the
// other 8 write to inside for as long as the lock is held.

package spinlock

import (
	"runtime"
	"sync/atomic"
)

const slots = 32

type Mutex struct {
	inside atomic.Int32
	next   atomic.Uint32
	turn   [slots]atomic.Bool
	mine   uint32
}

func New() *Mutex {
	m := &Mutex{}
	m.turn[0].Store(true)
	return m
}

func (m *Mutex) Lock() {
	for m.inside.Add(1) > slots {
		m.inside.Add(-1)
		runtime.Gosched()
	}
	i := (m.next.Add(1) - 1) % slots
	for !m.turn[i].Load() {
		runtime.Gosched()
	}
	m.turn[i].Store(false)
	m.mine = i
}

func (m *Mutex) Unlock() {
	m.turn[(m.mine+1)%slots].Store(true)
	m.inside.Add(-1)
}
