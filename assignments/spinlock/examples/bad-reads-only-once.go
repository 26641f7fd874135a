// want: cost
// loses: quiet-waiting

//go:build ignore

// A waiter that loses the race never goes back to reading.
package spinlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	held atomic.Uint32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for m.held.Load() != 0 {
	}
	for machine.TestAndSet(&m.held) != 0 {
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}
