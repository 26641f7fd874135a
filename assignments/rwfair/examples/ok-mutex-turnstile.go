// want: full

//go:build ignore

// The line is a sync.Mutex, which keeps no order but passes nobody over for ever.
package rwfair

import "sync"

type RWLock struct {
	line, mutex, room sync.Mutex
	readers           int
}

func New() *RWLock {
	return &RWLock{}
}

func (l *RWLock) RLock() {
	l.line.Lock()
	l.mutex.Lock()
	l.readers++
	if l.readers == 1 {
		l.room.Lock()
	}
	l.mutex.Unlock()
	l.line.Unlock()
}

func (l *RWLock) RUnlock() {
	l.mutex.Lock()
	l.readers--
	if l.readers == 0 {
		l.room.Unlock()
	}
	l.mutex.Unlock()
}

func (l *RWLock) Lock() {
	l.line.Lock()
	l.room.Lock()
	l.line.Unlock()
}

func (l *RWLock) Unlock() {
	l.room.Unlock()
}
