// want: cost
// loses: quiet-waiting

//go:build ignore

// The plain test-and-set lock: every turn of the loop is a write.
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
	for machine.TestAndSet(&m.held) != 0 {
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}
