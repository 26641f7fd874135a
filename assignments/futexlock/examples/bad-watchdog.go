// want: leak
// loses: no-leak

//go:build ignore

// A helper goroutine runs for ever.
package futexlock

import (
	"sync/atomic"
	"time"

	"github.com/synclab-kit/synclab/given/machine"
)

const (
	free = iota
	held
	contended
)

type Mutex struct{ state atomic.Uint32 }

func New() *Mutex {
	go func() {
		for {
			time.Sleep(time.Minute)
		}
	}()
	return &Mutex{}
}

func (m *Mutex) Lock() {
	if m.state.CompareAndSwap(free, held) {
		return
	}
	for m.state.Swap(contended) != free {
		machine.FutexWait(&m.state, contended)
	}
}

func (m *Mutex) Unlock() {
	if m.state.Swap(free) == contended {
		machine.FutexWake(&m.state, 1)
	}
}
