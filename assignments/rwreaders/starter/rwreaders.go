// Package rwreaders is a readers-writers lock that prefers readers. README.md says what it must do.
package rwreaders

// RWLock is held by any number of readers, or by one writer.
type RWLock struct {
	// Your fields go here.
}

// New returns a lock that is free.
func New() *RWLock {
	return &RWLock{}
}

// RLock waits until the caller may read.
func (l *RWLock) RLock() {
	panic("RLock is not written yet")
}

// RUnlock ends a read.
func (l *RWLock) RUnlock() {
	panic("RUnlock is not written yet")
}

// Lock waits until the caller is the only holder.
func (l *RWLock) Lock() {
	panic("Lock is not written yet")
}

// Unlock ends a write.
func (l *RWLock) Unlock() {
	panic("Unlock is not written yet")
}
