// want: full

//go:build ignore

// The classic: read until the lock looks free, and only then try.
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
	for m.held.Load() != 0 || machine.TestAndSet(&m.held) != 0 {
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}
