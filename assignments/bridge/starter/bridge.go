// Package bridge is a narrow bridge. README.md says what it must do.
package bridge

// Bridge carries cars one way at a time.
type Bridge struct {
	// Your fields go here.
}

// New returns an empty bridge.
func New(capacity int) *Bridge {
	return &Bridge{}
}

// Enter returns once the car is on the bridge.
func (b *Bridge) Enter(way int) {
	panic("Enter is not written yet")
}

// Leave takes a car off.
func (b *Bridge) Leave(way int) {
	panic("Leave is not written yet")
}
