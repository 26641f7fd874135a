// Package weighted is a weighted semaphore with cancellation. README.md says what it must do.
package weighted

import "context"

// Semaphore shares out a total weight.
type Semaphore struct {
	// Your fields go here.
}

// New returns a semaphore with a total weight of n.
func New(n int64) *Semaphore {
	return &Semaphore{}
}

// Acquire takes k and returns nil, or takes nothing and returns the error of ctx.
func (s *Semaphore) Acquire(ctx context.Context, k int64) error {
	panic("Acquire is not written yet")
}

// Release gives back k.
func (s *Semaphore) Release(k int64) {
	panic("Release is not written yet")
}
