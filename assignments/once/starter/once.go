// Package once is a way to run a function once. README.md says what it must do.
package once

// Once runs one function, however many are offered.
type Once struct {
	// Your fields go here.
}

// New returns a Once that has run nothing.
func New() *Once {
	return &Once{}
}

// Do runs f if no other call's function has run, and returns once that one has ended.
func (o *Once) Do(f func()) {
	panic("Do is not written yet")
}
