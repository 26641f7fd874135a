// Package rwfair is a readers-writers lock that starves nobody, built on semaphores.
package rwfair

import "github.com/synclab-kit/synclab/given/threads"

// RWLock gives the one permit of room to a writer, or to the readers as a group: the
// first takes it and the last gives it back. mutex guards readers.
//
// Everyone passes through line, in order of arrival, and keeps it until inside. So
// only the head of the line waits for the room, and nobody can get ahead of it.
type RWLock struct {
	line, mutex, room *threads.Semaphore
	readers           int
}

// New returns a lock that is free.
func New() *RWLock {
	return &RWLock{line: threads.NewSemaphore(1), mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1)}
}

// RLock waits until the writers that came earlier have left.
func (l *RWLock) RLock() {
	l.line.P()
	l.mutex.P()
	l.readers++
	if l.readers == 1 {
		l.room.P()
	}
	l.mutex.V()
	l.line.V()
}

// RUnlock ends a read.
func (l *RWLock) RUnlock() {
	l.mutex.P()
	l.readers--
	if l.readers == 0 {
		l.room.V()
	}
	l.mutex.V()
}

// Lock waits until everyone that came earlier has left.
func (l *RWLock) Lock() {
	l.line.P()
	l.room.P()
	l.line.V()
}

// Unlock ends a write.
func (l *RWLock) Unlock() {
	l.room.V()
}
