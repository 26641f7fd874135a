// want: busy-wait
// loses: sleeps

//go:build ignore

// A writer polls until the readers have gone, and then keeps the mutex.
package rwreaders

import (
	"runtime"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	mutex   *threads.Semaphore
	readers int
}

func New() *RWLock {
	return &RWLock{mutex: threads.NewSemaphore(1)}
}

func (l *RWLock) RLock() {
	l.mutex.P()
	l.readers++
	l.mutex.V()
}

func (l *RWLock) RUnlock() {
	l.mutex.P()
	l.readers--
	l.mutex.V()
}

func (l *RWLock) Lock() {
	l.mutex.P()
	for l.readers > 0 {
		l.mutex.V()
		runtime.Gosched()
		l.mutex.P()
	}
}

func (l *RWLock) Unlock() {
	l.mutex.V()
}
