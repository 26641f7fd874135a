// Package hoare is a monitor with Hoare's semantics. README.md says what it must do.
package hoare

// Monitor lets one thread in at a time.
type Monitor struct {
	// Your fields go here.
}

// New returns a monitor whose conditions are numbered 0 to conds-1.
func New(conds int) *Monitor {
	return &Monitor{}
}

// Enter waits until the caller is the one thread inside.
func (m *Monitor) Enter() {
	panic("Enter is not written yet")
}

// Exit leaves the monitor. Suspended signallers go before newcomers.
func (m *Monitor) Exit() {
	panic("Exit is not written yet")
}

// Wait leaves as Exit does, and sleeps until a Signal on c hands the monitor back.
func (m *Monitor) Wait(c int) {
	panic("Wait is not written yet")
}

// Signal hands the monitor to a waiter on c, if there is one, and waits to get it back.
func (m *Monitor) Signal(c int) {
	panic("Signal is not written yet")
}
