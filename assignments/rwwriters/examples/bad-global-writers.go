// want: deadlock data-race
// loses: two-instances no-data-race

//go:build ignore

// All locks share one count of writers.
package rwwriters

import "sync"

var writers int

type RWLock struct {
	mu                sync.Mutex
	mayRead, mayWrite sync.Cond
	readers           int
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
	for writers > 0 {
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
	writers++
	for l.writing || l.readers > 0 {
		l.mayWrite.Wait()
	}
	l.writing = true
}

func (l *RWLock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	writers--
	if writers > 0 {
		l.mayWrite.Signal()
	} else {
		l.mayRead.Broadcast()
	}
}
