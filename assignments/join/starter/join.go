// Package join is a way to wait for a thread to finish. README.md says what it must do.
package join

// Joiner lets threads wait for one that finishes.
type Joiner struct {
	// Your fields go here.
}

// New returns a Joiner that has not finished.
func New() *Joiner {
	return &Joiner{}
}

// Finish lets every Join return, now and later.
func (j *Joiner) Finish() {
	panic("Finish is not written yet")
}

// Join waits until Finish has been called.
func (j *Joiner) Join() {
	panic("Join is not written yet")
}
