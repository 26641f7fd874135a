// Package atomics builds atomic operations from load-linked and store-conditional.
package atomics

import "github.com/synclab-kit/synclab/given/machine"

// Uint32 keeps this invariant: every store is conditional on the load that its value
// came from, so no other store falls between the two.
type Uint32 struct{ word machine.Word }

// New returns a word that holds 0.
func New() *Uint32 { return &Uint32{} }

// Load returns the value.
func (u *Uint32) Load() uint32 { return u.word.LoadLinked() }

// TestAndSet stores 1, and returns the old value.
func (u *Uint32) TestAndSet() uint32 { return u.Swap(1) }

// Swap stores v, and returns the old value.
func (u *Uint32) Swap(v uint32) uint32 {
	for {
		old := u.word.LoadLinked()
		if u.word.StoreConditional(v) {
			return old
		}
	}
}

// CompareAndSwap stores v if the word holds old, and reports whether it did.
func (u *Uint32) CompareAndSwap(old, v uint32) bool {
	// A failed store says nothing about the value, so only a load can end in false.
	for u.word.LoadLinked() == old {
		if u.word.StoreConditional(v) {
			return true
		}
	}
	return false
}

// Add adds delta, and returns the new value.
func (u *Uint32) Add(delta uint32) uint32 {
	for {
		sum := u.word.LoadLinked() + delta
		if u.word.StoreConditional(sum) {
			return sum
		}
	}
}
