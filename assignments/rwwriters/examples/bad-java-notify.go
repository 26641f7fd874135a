// want: deadlock
// loses: progress readers-share writers-first

//go:build ignore

// One condition for everyone, and a Signal that may wake the wrong kind of thread.
package rwwriters

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	mu                      sync.Mutex
	changed                 *threads.Cond
	readers, waitingWriters int
}

func New() *RWLock {
	l := &RWLock{}
	l.changed = threads.NewCond(&l.mu)
	return l
}

func (l *RWLock) RLock() {
	l.mu.Lock()
	for l.waitingWriters > 0 {
		l.changed.Wait()
	}
	l.readers++
	l.mu.Unlock()
}

func (l *RWLock) RUnlock() {
	l.mu.Lock()
	l.readers--
	if l.readers == 0 {
		l.changed.Signal()
	}
	l.mu.Unlock()
}

func (l *RWLock) Lock() {
	l.mu.Lock()
	l.waitingWriters++
	for l.readers > 0 {
		l.changed.Wait()
	}
	l.waitingWriters--
}

func (l *RWLock) Unlock() {
	l.changed.Signal()
	l.mu.Unlock()
}
