// want: livelock
// loses: progress sleeps highest-first no-inversion chains

//go:build ignore

// A high thread that spins keeps the low holder from ever unlocking.
package prioritylock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	held atomic.Uint32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for machine.TestAndSet(&m.held) != 0 {
		runtime.Gosched()
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}
