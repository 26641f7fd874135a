package model

import (
	"sync"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Mutex stands in for sync.Mutex. Any contender may win it, and any goroutine
// may unlock it.
type Mutex struct {
	latch stress.Latch `trace:"latch"`
}

// Lock waits until m is free, and takes it.
func (m *Mutex) Lock() {
	t := stress.Current()
	m.lock(t)
	trace.Act(t, stress.Acquires, m, "Lock()", "")
}

// TryLock takes m if it is free. A failure orders nothing.
func (m *Mutex) TryLock() bool {
	t := Contend()
	t.Peek()
	free := m.latch.Holder == nil
	if free {
		m.latch.Holder = t
		t.Acquire(unsafe.Pointer(m))
	}
	trace.Result(t, "TryLock()", free)
	return free
}

// Unlock frees m.
func (m *Mutex) Unlock() {
	stress.Current().Frees()
	t := Step()
	m.unlock(t, "Unlock()", "on a mutex that is not locked")
	trace.Act(t, stress.Releases, m, "Unlock()", "")
}

func (m *Mutex) lock(t *stress.Thread) {
	t.Lock(&m.latch)
	t.Acquire(unsafe.Pointer(m))
	Use(t, unsafe.Pointer(m))
	t.Took()
}

func (m *Mutex) unlock(t *stress.Thread, op, misuse string) {
	if m.latch.Holder == nil {
		trace.Fatal(t, op, misuse+", which is a fatal error in Go (sync: unlock of unlocked mutex)")
	}
	if m.latch.Holder != t {
		t.Peek()
	}
	Use(t, unsafe.Pointer(m))
	t.Release(unsafe.Pointer(m))
	m.latch.Holder = nil
}

// Wait is the Wait of a condition variable, after its step. It reads *l twice,
// as the real ones do. l is the condition's first field. If lightly is set, it may return for no reason.
func Wait(t *stress.Thread, waiters *Line, l *sync.Locker, lightly bool) {
	const op, why = "Wait()", "for a signal"
	site := t.Site()
	place := waiters.Join(t)
	// A plain mutex is handled here, so that the trace has no rows for it.
	if m, plain := (*l).(*Mutex); plain {
		misuse := "without holding the lock"
		if held, holds := t.Holding(); holds && held.Object != "" {
			misuse = "holding " + held.Object + ", but the Cond's own lock is another mutex and is not locked"
		}
		m.unlock(t, op, misuse)
		t.Relocks(true)
	} else {
		t.Signals(false)
		(*l).Unlock()
		t.SetSite(site)
	}

	trace.Sleeps(t, l, op)
	woken := true
	if lightly {
		woken = waiters.Doze(place, why)
	} else {
		place.Sleep(why)
	}

	if m, plain := (*l).(*Mutex); plain {
		m.lock(t)
		t.Relocks(false)
	} else {
		(*l).Lock()
		t.SetSite(site)
	}
	trace.Resumes(t, l, op, woken)
}

// Signalled ends the step of a Signal or Broadcast on a condition with the lock l.
func Signalled(t *stress.Thread, l sync.Locker) {
	m, plain := l.(*Mutex)
	t.Signals(plain && m != nil && m.latch.Holder == t)
}

// Use lets the race detector see that a lock is in use, should another thread overwrite it. A
// proof is spared that: it would tell states apart by who has last used each lock.
func Use(t *stress.Thread, lock unsafe.Pointer) {
	if t.Trail() == nil {
		t.AtomicRead(lock, 1)
	}
}
