// want: leak
// loses: no-leak

//go:build ignore

// A goroutine frees the room for writers, and nothing ends it.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

type RWLock struct {
	mutex, room *threads.Semaphore
	left        threads.Semaphore
	readers     int
}

func New() *RWLock {
	l := &RWLock{mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1)}
	go func() {
		for {
			l.left.P()
			l.room.V()
		}
	}()
	return l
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
	l.room.P()
}

func (l *RWLock) Unlock() {
	l.left.V()
}
