// want: full

//go:build ignore

// Anyone may pass the oldest waiter, until 1,024 have.
package rwfair

import (
	"slices"
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	mu           sync.Mutex
	changed      *threads.Cond
	line         []int
	next, passed int
	readers      int
	writing      bool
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
	l.line = append(l.line, ticket)
	for ticket != l.line[0] && l.passed >= 1024 || l.writing || write && l.readers > 0 {
		l.changed.Wait()
	}
	l.passed++
	i := slices.Index(l.line, ticket)
	if i == 0 {
		l.passed = 0
	}
	l.line = slices.Delete(l.line, i, i+1)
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
