// want: full

//go:build ignore

// A waiter spins a little, then counts itself among the sleepers.
package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct {
	held     atomic.Uint32
	sleepers atomic.Int32
}

func New() *Mutex { return &Mutex{} }
func (m *Mutex) Lock() {
	for i := 0; i < 100; i++ {
		if m.held.Load() == 0 && m.held.CompareAndSwap(0, 1) {
			return
		}
	}
	m.sleepers.Add(1)
	defer m.sleepers.Add(-1)
	for !m.held.CompareAndSwap(0, 1) {
		machine.FutexWait(&m.held, 1)
	}
}
func (m *Mutex) Unlock() {
	m.held.Store(0)
	if m.sleepers.Load() > 0 {
		machine.FutexWake(&m.held, 1)
	}
}
