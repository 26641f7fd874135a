// Package rwwriters is a readers-writers lock that prefers writers, built on a monitor.
package rwwriters

import "sync"

// RWLock keeps its invariant under mu: writing implies that readers is 0. A writer is
// counted in writers from Lock to Unlock, and no reader gets in while one is.
type RWLock struct {
	mu                sync.Mutex
	mayRead, mayWrite sync.Cond
	readers, writers  int
	writing           bool
}

// New returns a lock that is free.
func New() *RWLock {
	l := &RWLock{}
	l.mayRead.L, l.mayWrite.L = &l.mu, &l.mu
	return l
}

// RLock waits until no writer holds the lock or wants it.
func (l *RWLock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writers > 0 {
		l.mayRead.Wait()
	}
	l.readers++
}

// RUnlock ends a read.
func (l *RWLock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	if l.readers == 0 {
		l.mayWrite.Signal()
	}
}

// Lock waits until the caller is the only holder.
func (l *RWLock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writers++
	for l.writing || l.readers > 0 {
		l.mayWrite.Wait()
	}
	l.writing = true
}

// Unlock ends a write.
func (l *RWLock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.writers--
	if l.writers > 0 {
		l.mayWrite.Signal()
	} else {
		l.mayRead.Broadcast()
	}
}
