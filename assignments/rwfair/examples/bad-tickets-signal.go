// want: deadlock
// loses: progress

//go:build ignore

// Signal may wake a thread whose turn it is not.
package rwfair

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	mu            sync.Mutex
	changed       *threads.Cond
	next, serving int
	readers       int
	writing       bool
}

func New() *RWLock {
	l := &RWLock{}
	l.changed = threads.NewCond(&l.mu)
	return l
}

func (l *RWLock) acquire(write bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	ticket := l.next
	l.next++
	for ticket != l.serving || l.writing || write && l.readers > 0 {
		l.changed.Wait()
	}
	l.serving++
	if l.writing = write; !write {
		l.readers++
		l.changed.Broadcast()
	}
}

func (l *RWLock) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.writing {
		l.readers--
	}
	l.writing = false
	l.changed.Signal()
}

func (l *RWLock) RLock()   { l.acquire(false) }
func (l *RWLock) RUnlock() { l.release() }
func (l *RWLock) Lock()    { l.acquire(true) }
func (l *RWLock) Unlock()  { l.release() }
