// want: busy-wait
// loses: sleeps

//go:build ignore

// FutexWait is given a value that the word does not hold, so it never sleeps.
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
		machine.FutexWait(&m.state, contended+1)
	}
}

func (m *Mutex) Unlock() {
	if m.state.Swap(free) == contended {
		machine.FutexWake(&m.state, 1)
	}
}
