// want: leak
// loses: no-leak

//go:build ignore

// New starts a goroutine that watches the lock for ever.
package spinlock

import (
	"runtime"
	"sync/atomic"
	"time"

	"github.com/synclab-kit/synclab/given/machine"
)

type Mutex struct{ held atomic.Uint32 }

func New() *Mutex {
	m := &Mutex{}
	go func() {
		for {
			time.Sleep(time.Second)
			m.held.Load()
		}
	}()
	return m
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
