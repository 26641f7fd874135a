// want: deadlock
// loses: long-and-wide

//go:build ignore

// The number being served wraps round at 1,000, and the tickets do not.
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
	l.serving = (l.serving + 1) % 1000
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
	l.changed.Broadcast()
}

func (l *RWLock) RLock()   { l.acquire(false) }
func (l *RWLock) RUnlock() { l.release() }
func (l *RWLock) Lock()    { l.acquire(true) }
func (l *RWLock) Unlock()  { l.release() }
