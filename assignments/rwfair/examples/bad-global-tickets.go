// want: deadlock data-race
// loses: two-instances no-data-race

//go:build ignore

// All locks draw on one roll of tickets.
package rwfair

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

var next, serving int

type RWLock struct {
	mu      sync.Mutex
	changed *threads.Cond
	readers int
	writing bool
}

func New() *RWLock {
	l := &RWLock{}
	l.changed = threads.NewCond(&l.mu)
	return l
}

func (l *RWLock) acquire(write bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	ticket := next
	next++
	for ticket != serving || l.writing || write && l.readers > 0 {
		l.changed.Wait()
	}
	serving++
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
