// want: deadlock
// loses: readers-first

//go:build ignore

// A waiting writer holds a turnstile that readers need.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

type RWLock struct {
	line, mutex, room *threads.Semaphore
	readers           int
}

func New() *RWLock {
	return &RWLock{line: threads.NewSemaphore(1), mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1)}
}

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

func (l *RWLock) RUnlock() {
	l.mutex.P()
	l.readers--
	if l.readers == 0 {
		l.room.V()
	}
	l.mutex.V()
}

func (l *RWLock) Lock() {
	l.line.P()
	l.room.P()
	l.line.V()
}

func (l *RWLock) Unlock() {
	l.room.V()
}
