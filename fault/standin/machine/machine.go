// Package machine stands in for given/machine.
package machine

import (
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/atomic"
)

// plain reaches the value of w, so that an operation on it can be part of a
// larger step.
func plain(w *atomic.Uint32) *uint32 { return (*uint32)(unsafe.Pointer(w)) }

// TestAndSet stores 1 and returns the old value.
func TestAndSet(w *atomic.Uint32) uint32 { return w.Swap(1) }
