// want: invariant
// loses: spurious-wakeups

//go:build ignore

// Each waiter has a condition of its own, and takes any return from Wait for its turn.
package rwfair

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type RWLock struct {
	line, mutex *threads.Semaphore
	room        room
	readers     int
}

func New() *RWLock {
	return &RWLock{line: threads.NewSemaphore(1), mutex: threads.NewSemaphore(1)}
}

func (l *RWLock) RLock() {
	l.line.P()
	l.mutex.P()
	l.readers++
	if l.readers == 1 {
		l.room.P()
	}
	l.mutex.V()
	l.line.V()
}

func (l *RWLock) RUnlock() {
	l.mutex.P()
	l.readers--
	if l.readers == 0 {
		l.room.V()
	}
	l.mutex.V()
}

func (l *RWLock) Lock() {
	l.line.P()
	l.room.P()
	l.line.V()
}

func (l *RWLock) Unlock() {
	l.room.V()
}

type room struct {
	mu     sync.Mutex
	taken  bool
	waiter *threads.Cond
}

func (r *room) P() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.taken {
		r.waiter = threads.NewCond(&r.mu)
		r.waiter.Wait()
	}
	r.taken = true
}

func (r *room) V() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.taken = r.waiter != nil; r.taken {
		r.waiter.Signal()
		r.waiter = nil
	}
}
