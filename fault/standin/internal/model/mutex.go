package model

import (
	"sync"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Mutex stands in for sync.Mutex. Any contender may win it, and any goroutine
// may unlock it.
type Mutex struct{ latch stress.Latch }

// Lock waits until m is free, and takes it.
func (m *Mutex) Lock() {
	t := stress.Current()
	m.lock(t)
	trace.Log(t, "Lock()", "")
}

// TryLock takes m if it is free. A failure orders nothing.
func (m *Mutex) TryLock() bool {
	t := Contend()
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
	t := Step()
	m.unlock(t, "Unlock()", "on a mutex that is not locked")
	trace.Log(t, "Unlock()", "")
}

func (m *Mutex) lock(t *stress.Thread) {
	t.Lock(&m.latch)
	t.Acquire(unsafe.Pointer(m))
}

func (m *Mutex) unlock(t *stress.Thread, op, misuse string) {
	if m.latch.Holder == nil {
		trace.Fatal(t, op, misuse+", which is a fatal error in Go (sync: unlock of unlocked mutex)")
	}
	t.Release(unsafe.Pointer(m))
	m.latch.Holder = nil
}

// Wait is the Wait of a condition variable, after its step. It reads *l twice,
// as the real ones do. If lightly is set, it may return for no reason.
func Wait(t *stress.Thread, waiters *Line, l *sync.Locker, lightly bool) {
	const op, why = "Wait()", "for a signal"
	site := t.Site()
	place := waiters.Join(t)
	// A plain mutex is handled here, so that the trace has no rows for it.
	if m, plain := (*l).(*Mutex); plain {
		m.unlock(t, op, "without holding the lock")
	} else {
		(*l).Unlock()
		t.SetSite(site)
	}

	trace.Log(t, op, "sleeps")
	outcome := "wakes"
	if !lightly {
		place.Sleep(why)
	} else if !waiters.Doze(place, why) {
		outcome = "wakes for no reason"
	}

	if m, plain := (*l).(*Mutex); plain {
		m.lock(t)
	} else {
		(*l).Lock()
		t.SetSite(site)
	}
	trace.Log(t, op, outcome)
}
