// Package stack is a lock-free stack. README.md says what it must do.
package stack

// Stack holds items, last in, first out.
type Stack struct {
	// Your fields go here.
}

// New returns an empty stack.
func New() *Stack {
	return &Stack{}
}

// Push adds an item.
func (s *Stack) Push(item int) {
	panic("Push is not written yet")
}

// Pop removes the newest item, or reports that there is none.
func (s *Stack) Pop() (int, bool) {
	panic("Pop is not written yet")
}
