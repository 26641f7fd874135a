// want: busy-wait
// loses: sleeps

//go:build ignore

// A reader unlocks and locks again until the writers have gone.
package rwwriters

import "sync"

type RWLock struct {
	mu               sync.Mutex
	mayWrite         sync.Cond
	readers, writers int
	writing          bool
}

func New() *RWLock {
	l := &RWLock{}
	l.mayWrite.L = &l.mu
	return l
}

func (l *RWLock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writers > 0 {
		l.mu.Unlock()
		l.mu.Lock()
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
	for l.writing || l.readers > 0 {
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
	}
}
