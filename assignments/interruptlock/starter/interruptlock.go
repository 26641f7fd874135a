// Package interruptlock is a lock for one processor, built by disabling interrupts. README.md says what it must do.
package interruptlock

// Mutex lets one thread in at a time.
type Mutex struct {
	// Your fields go here.
}

// New returns a free lock.
func New() *Mutex {
	return &Mutex{}
}

// Lock takes the lock, sleeping while another thread holds it.
func (m *Mutex) Lock() {
	panic("Lock is not written yet")
}

// Unlock frees the lock.
func (m *Mutex) Unlock() {
	panic("Unlock is not written yet")
}
