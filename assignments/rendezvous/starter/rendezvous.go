// Package rendezvous is an unbuffered channel. README.md says what it must do.
package rendezvous

// Channel passes values from hand to hand.
type Channel struct {
	// Your fields go here.
}

// New returns a channel at which nobody waits.
func New() *Channel {
	return &Channel{}
}

// Send returns once a Receive has taken the value.
func (c *Channel) Send(value int) {
	panic("Send is not written yet")
}

// Receive waits for a Send, and returns its value.
func (c *Channel) Receive() int {
	panic("Receive is not written yet")
}
