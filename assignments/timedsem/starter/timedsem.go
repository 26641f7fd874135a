// Package timedsem is a counting semaphore with a time-out. README.md says what it must do.
package timedsem

import "time"

// Semaphore hands out permits.
type Semaphore struct {
	// Your fields go here.
}

// New returns a semaphore with n permits.
func New(n int) *Semaphore {
	return &Semaphore{}
}

// P takes a permit, waiting until there is one.
func (s *Semaphore) P() {
	panic("P is not written yet")
}

// V adds a permit.
func (s *Semaphore) V() {
	panic("V is not written yet")
}

// TryP takes a permit and returns true, or returns false once d has passed.
func (s *Semaphore) TryP(d time.Duration) bool {
	panic("TryP is not written yet")
}
