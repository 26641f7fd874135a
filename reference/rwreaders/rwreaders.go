// Package rwreaders is a readers-writers lock that prefers readers, built on semaphores.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

// RWLock gives the one permit of room to a writer, or to the readers as a group: the
// first takes it and the last gives it back. mutex guards readers.
type RWLock struct {
	mutex, room *threads.Semaphore
	readers     int
}

// New returns a lock that is free.
func New() *RWLock {
	return &RWLock{mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1)}
}

// RLock waits until the caller may read. The first reader keeps mutex while it waits
// for the room, which holds the others back.
func (l *RWLock) RLock() {
	l.mutex.P()
	l.readers++
	if l.readers == 1 {
		l.room.P()
	}
	l.mutex.V()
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

// Lock waits until the caller is the only holder.
func (l *RWLock) Lock() {
	l.room.P()
}

// Unlock ends a write.
func (l *RWLock) Unlock() {
	l.room.V()
}
