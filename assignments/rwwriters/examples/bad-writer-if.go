// want: invariant
// loses: exclusion

//go:build ignore

// A woken writer does not look again.
package rwwriters

import "sync"

type RWLock struct {
	mu                sync.Mutex
	mayRead, mayWrite sync.Cond
	readers, writers  int
	writing           bool
}

func New() *RWLock {
	l := &RWLock{}
	l.mayRead.L, l.mayWrite.L = &l.mu, &l.mu
	return l
}

func (l *RWLock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writers > 0 {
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
	l.writers++
	if l.writing || l.readers > 0 {
		l.mayWrite.Wait()
	}
	l.writing = true
}

func (l *RWLock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.writers--
	if l.writers > 0 {
		l.mayWrite.Signal()
	} else {
		l.mayRead.Broadcast()
	}
}
