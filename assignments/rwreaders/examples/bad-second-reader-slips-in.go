// want: invariant
// loses: exclusion

//go:build ignore

// The first reader drops the mutex before it has the room.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

type RWLock struct {
	mutex, room *threads.Semaphore
	readers     int
}

func New() *RWLock {
	return &RWLock{mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1)}
}

func (l *RWLock) RLock() {
	l.mutex.P()
	l.readers++
	first := l.readers == 1
	l.mutex.V()
	if first {
		l.room.P()
	}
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
	l.room.P()
}

func (l *RWLock) Unlock() {
	l.room.V()
}
