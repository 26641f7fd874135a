// Package waitgroup is a wait group. README.md says what it must do.
package waitgroup

// Group counts work that is not done.
type Group struct {
	// Your fields go here.
}

// New returns a group whose count is 0.
func New() *Group {
	return &Group{}
}

// Add adds delta to the count, and panics if that would make it negative.
func (g *Group) Add(delta int) {
	panic("Add is not written yet")
}

// Done takes one off the count.
func (g *Group) Done() {
	panic("Done is not written yet")
}

// Wait returns once the count is 0.
func (g *Group) Wait() {
	panic("Wait is not written yet")
}
