// want: full

//go:build ignore

// Counts of active and waiting readers and writers, on two conditions.
package rwwriters

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	mu                  sync.Mutex
	okToRead, okToWrite *threads.Cond

	activeReaders, waitingReaders int
	activeWriters, waitingWriters int
}

func New() *RWLock {
	l := &RWLock{}
	l.okToRead, l.okToWrite = threads.NewCond(&l.mu), threads.NewCond(&l.mu)
	return l
}

func (l *RWLock) RLock() {
	l.mu.Lock()
	for l.activeWriters+l.waitingWriters > 0 {
		l.waitingReaders++
		l.okToRead.Wait()
		l.waitingReaders--
	}
	l.activeReaders++
	l.mu.Unlock()
}

func (l *RWLock) RUnlock() {
	l.mu.Lock()
	l.activeReaders--
	if l.activeReaders == 0 && l.waitingWriters > 0 {
		l.okToWrite.Signal()
	}
	l.mu.Unlock()
}

func (l *RWLock) Lock() {
	l.mu.Lock()
	for l.activeWriters+l.activeReaders > 0 {
		l.waitingWriters++
		l.okToWrite.Wait()
		l.waitingWriters--
	}
	l.activeWriters++
	l.mu.Unlock()
}

func (l *RWLock) Unlock() {
	l.mu.Lock()
	l.activeWriters--
	if l.waitingWriters > 0 {
		l.okToWrite.Signal()
	} else if l.waitingReaders > 0 {
		l.okToRead.Broadcast()
	}
	l.mu.Unlock()
}
