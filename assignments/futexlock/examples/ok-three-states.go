// want: full

//go:build ignore

// Free, held and contended; Unlock counts down, and stores again if it finds sleepers.
package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

const (
	free = iota
	held
	contended
)

type Mutex struct{ state atomic.Uint32 }

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	if m.state.CompareAndSwap(free, held) {
		return
	}
	for m.state.Swap(contended) != free {
		machine.FutexWait(&m.state, contended)
	}
}

func (m *Mutex) Unlock() {
	if m.state.Add(^uint32(0)) != free {
		m.state.Store(free)
		machine.FutexWake(&m.state, 1)
	}
}
