// want: invariant
// loses: writers-first

//go:build ignore

// A flag stands for the waiting writers, and the first to get in clears it.
package rwwriters

import "sync"

type RWLock struct {
	mu                sync.Mutex
	mayRead, mayWrite sync.Cond
	readers           int
	writing, wanted   bool
}

func New() *RWLock {
	l := &RWLock{}
	l.mayRead.L, l.mayWrite.L = &l.mu, &l.mu
	return l
}

func (l *RWLock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.wanted {
		l.mayRead.Wait()
	}
	l.readers++
}

func (l *RWLock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	if l.readers == 0 {
		l.mayWrite.Signal()
	}
}

func (l *RWLock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.readers > 0 {
		l.wanted = true
		l.mayWrite.Wait()
	}
	l.writing, l.wanted = true, false
}

func (l *RWLock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.mayWrite.Broadcast()
	l.mayRead.Broadcast()
}
