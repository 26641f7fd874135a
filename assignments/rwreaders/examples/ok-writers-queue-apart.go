// want: full

//go:build ignore

// The first reader locks writers out and the last lets them in; only one writer at a time competes with them.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

type RWLock struct {
	mutex, room, writers *threads.Semaphore
	readers              int
}

func New() *RWLock {
	return &RWLock{mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1), writers: threads.NewSemaphore(1)}
}

func (l *RWLock) RLock() {
	l.mutex.P()
	l.readers++
	if l.readers == 1 {
		l.room.P()
	}
	l.mutex.V()
}

func (l *RWLock) RUnlock() {
	l.mutex.P()
	l.readers--
	if l.readers == 0 {
		l.room.V()
	}
	l.mutex.V()
}

func (l *RWLock) Lock() {
	l.writers.P()
	l.room.P()
}

func (l *RWLock) Unlock() {
	l.room.V()
	l.writers.V()
}
