// want: full

//go:build ignore

// Each reader wakes the next, and writers queue on a mutex of their own once they are counted.
package rwwriters

import "sync"

type RWLock struct {
	mu, pen           sync.Mutex
	mayRead, mayWrite sync.Cond
	readers, writers  int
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
	l.mayRead.Signal()
}

func (l *RWLock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	if l.readers == 0 {
		l.mayWrite.Broadcast()
	}
}

func (l *RWLock) Lock() {
	l.mu.Lock()
	l.writers++
	for l.readers > 0 {
		l.mayWrite.Wait()
	}
	l.mu.Unlock()
	l.pen.Lock()
}

func (l *RWLock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.pen.Unlock()
	l.writers--
	l.mayRead.Signal()
}
