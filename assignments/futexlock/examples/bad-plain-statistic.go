// want: data-race
// loses: no-data-race

//go:build ignore

// Waiters count themselves in a plain field.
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

type Mutex struct {
	state atomic.Uint32
	waits int
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	if m.state.CompareAndSwap(free, held) {
		return
	}
	for m.state.Swap(contended) != free {
		m.waits++
		machine.FutexWait(&m.state, contended)
	}
}

func (m *Mutex) Unlock() {
	if m.state.Swap(free) == contended {
		machine.FutexWake(&m.state, 1)
	}
}
