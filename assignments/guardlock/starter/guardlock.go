// Package guardlock is a sleeping lock whose queue is guarded by a spin lock. README.md says what it must do.
package guardlock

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

// Unlock hands the lock to the oldest waiter, or frees it.
func (m *Mutex) Unlock() {
	panic("Unlock is not written yet")
}
