// Package barrier is a reusable barrier. README.md says what it must do.
package barrier

// Barrier keeps n threads in step.
type Barrier struct {
	// Your fields go here.
}

// New returns a barrier for n threads.
func New(n int) *Barrier {
	return &Barrier{}
}

// Wait returns once all n threads have called it in this round.
func (b *Barrier) Wait() {
	panic("Wait is not written yet")
}
