// want: busy-wait
// loses: sleeps no-leak

//go:build ignore

// Threads poll for their turn, and New starts a goroutine that never ends.
package rwfair

import (
	"runtime"
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	mu            sync.Mutex
	next, serving int
	readers       int
	writing       bool
}

func New() *RWLock {
	l := &RWLock{}
	go threads.NewSemaphore(0).P()
	return l
}

func (l *RWLock) acquire(write bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	ticket := l.next
	l.next++
	for ticket != l.serving || l.writing || write && l.readers > 0 {
		l.mu.Unlock()
		runtime.Gosched()
		l.mu.Lock()
	}
	l.serving++
	if l.writing = write; !write {
		l.readers++
	}
}

func (l *RWLock) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.writing {
		l.readers--
	}
	l.writing = false
}

func (l *RWLock) RLock()   { l.acquire(false) }
func (l *RWLock) RUnlock() { l.release() }
func (l *RWLock) Lock()    { l.acquire(true) }
func (l *RWLock) Unlock()  { l.release() }
