// want: invariant deadlock data-race
// loses: two-instances no-data-race

//go:build ignore

// All locks share one count of readers.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

var readers int

type RWLock struct {
	mutex, room *threads.Semaphore
}

func New() *RWLock {
	return &RWLock{mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1)}
}

func (l *RWLock) RLock() {
	l.mutex.P()
	readers++
	if readers == 1 {
		l.room.P()
	}
	l.mutex.V()
}

func (l *RWLock) RUnlock() {
	l.mutex.P()
	readers--
	if readers == 0 {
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
