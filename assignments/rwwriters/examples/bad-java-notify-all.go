// want: invariant
// loses: writers-first

//go:build ignore

// A writer keeps the monitor while it writes, so the next one waits at the door uncounted.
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
		l.changed.Broadcast()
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
	l.changed.Broadcast()
	l.mu.Unlock()
}
