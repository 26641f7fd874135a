// want: full

// A goroutine ticks in the background until Close, also through the long streams.
package rwfair

import (
	"time"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	closed            chan bool
	line, mutex, room *threads.Semaphore
	readers           int
}

func build() *RWLock {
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

func New() *RWLock {
	l := build()
	l.closed = make(chan bool)
	go func() {
		for {
			select {
			case <-time.After(time.Second):
			case <-l.closed:
				return
			}
		}
	}()
	return l
}

func (l *RWLock) Close() { close(l.closed) }
