// want: deadlock
// loses: two-instances

//go:build ignore

// The word is a package variable, which all locks share.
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

var state atomic.Uint32

type Mutex struct{}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	if state.CompareAndSwap(free, held) {
		return
	}
	for state.Swap(contended) != free {
		machine.FutexWait(&state, contended)
	}
}

func (m *Mutex) Unlock() {
	if state.Swap(free) == contended {
		machine.FutexWake(&state, 1)
	}
}
