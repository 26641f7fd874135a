// Package futexsem is a semaphore built on a futex. README.md says what it must do.
package futexsem

// Semaphore hands out permits.
type Semaphore struct {
	// Your fields go here.
}

// New returns a semaphore with n permits.
func New(n int) *Semaphore {
	return &Semaphore{}
}

// P takes a permit, sleeping until there is one.
func (s *Semaphore) P() {
	panic("P is not written yet")
}

// V adds a permit.
func (s *Semaphore) V() {
	panic("V is not written yet")
}
