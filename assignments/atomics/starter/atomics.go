// Package atomics builds atomic operations from load-linked and store-conditional. README.md says what it must do.
package atomics

// Uint32 is a word whose every method acts as one step.
type Uint32 struct {
	// Your fields go here.
}

// New returns a word that holds 0.
func New() *Uint32 {
	return &Uint32{}
}

// Load returns the value.
func (u *Uint32) Load() uint32 {
	panic("Load is not written yet")
}

// TestAndSet stores 1, and returns the old value.
func (u *Uint32) TestAndSet() uint32 {
	panic("TestAndSet is not written yet")
}

// Swap stores v, and returns the old value.
func (u *Uint32) Swap(v uint32) uint32 {
	panic("Swap is not written yet")
}

// CompareAndSwap stores v if the word holds old, and reports whether it did.
func (u *Uint32) CompareAndSwap(old, v uint32) bool {
	panic("CompareAndSwap is not written yet")
}

// Add adds delta, and returns the new value.
func (u *Uint32) Add(delta uint32) uint32 {
	panic("Add is not written yet")
}
