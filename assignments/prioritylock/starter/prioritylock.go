// Package prioritylock is a lock for threads with strict priorities. README.md says what it must do.
package prioritylock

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

// Unlock hands the lock to the highest waiter, or frees it.
func (m *Mutex) Unlock() {
	panic("Unlock is not written yet")
}
