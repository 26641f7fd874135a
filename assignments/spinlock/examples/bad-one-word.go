// want: livelock
// loses: two-instances

//go:build ignore

// All locks share one word.
package spinlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct{ held atomic.Uint32 }

func New() *Mutex {
	return &only
}

func (m *Mutex) Lock() {
	for machine.TestAndSet(&m.held) != 0 {
		for m.held.Load() != 0 {
			runtime.Gosched()
		}
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}

var only Mutex
