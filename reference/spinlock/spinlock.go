// Package spinlock is a test-and-test-and-set lock.
package spinlock

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

// Mutex keeps this invariant: held is 1 from the TestAndSet that found 0 until that
// thread's Unlock.
type Mutex struct{ held atomic.Uint32 }

// New returns a free lock.
func New() *Mutex { return &Mutex{} }

// Lock takes the lock, spinning while another thread holds it.
func (m *Mutex) Lock() {
	for machine.TestAndSet(&m.held) != 0 {
		// Readers share a cache line; each write would take it from all the others.
		for m.held.Load() != 0 {
			runtime.Gosched()
		}
	}
}

// Unlock frees the lock.
func (m *Mutex) Unlock() {
	m.held.Store(0)
}
