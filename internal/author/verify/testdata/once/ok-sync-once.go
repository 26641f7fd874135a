// want: full

//go:build ignore

// The design of sync.Once: an atomic flag for the fast path, and a mutex behind it.
package once

import (
	"sync"
	"sync/atomic"
)

type Once struct {
	ended atomic.Bool
	mu    sync.Mutex
}

func New() *Once { return &Once{} }

func (o *Once) Do(f func()) {
	if o.ended.Load() {
		return
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.ended.Load() {
		return
	}
	defer o.ended.Store(true)
	f()
}
