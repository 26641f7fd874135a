// want: cost
// loses: quiet-waiting

//go:build ignore

// Pauses that double make the writes rare, but never end them.
package spinlock

import (
	"runtime"
	"sync/atomic"
)

type Mutex struct {
	held atomic.Uint32
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for pause := 1; !m.held.CompareAndSwap(0, 1); pause *= 2 {
		for range pause {
			runtime.Gosched()
		}
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
}
