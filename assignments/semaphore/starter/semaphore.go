// Package semaphore is a counting semaphore. README.md says what it must do.
package semaphore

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
