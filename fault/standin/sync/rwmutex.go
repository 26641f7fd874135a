package sync

import (
	"sync"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// RWMutex stands in for sync.RWMutex. Writers contend for a latch. Its holder
// shuts out new readers and waits for those inside; when it unlocks, the readers
// that it shut out go before the next writer.
type RWMutex struct {
	writer   stress.Latch
	draining model.Line // the latch's holder, while readers are inside
	shutOut  model.Line
	readers  int
	writing  bool
}

// Readers are ordered with writers and not with each other, so each side
// releases on an address of its own.
func (rw *RWMutex) unlocks() unsafe.Pointer  { return unsafe.Pointer(&rw.writing) }
func (rw *RWMutex) rUnlocks() unsafe.Pointer { return unsafe.Pointer(&rw.readers) }

// Lock locks rw for writing.
func (rw *RWMutex) Lock() {
	t := stress.Current()
	t.Lock(&rw.writer)
	if rw.readers > 0 {
		trace.Act(t, stress.Sleeps, rw, "Lock()", "waits for the readers")
		rw.draining.Join(t).Sleep("for the readers to leave")
	}
	rw.write(t)
	trace.Act(t, stress.Acquires, rw, "Lock()", "")
}

// TryLock locks rw for writing if nobody holds it.
func (rw *RWMutex) TryLock() bool {
	t := model.Step()
	free := rw.writer.Holder == nil && rw.readers == 0
	if free {
		rw.writer.Holder = t
		rw.write(t)
	}
	trace.Result(t, "TryLock()", free)
	return free
}

func (rw *RWMutex) write(t *stress.Thread) {
	rw.writing = true
	t.Acquire(rw.unlocks())
	t.Acquire(rw.rUnlocks())
	model.Use(t, unsafe.Pointer(rw))
}

// Unlock ends a Lock.
func (rw *RWMutex) Unlock() {
	t := model.Step()
	if !rw.writing {
		trace.Fatal(t, "Unlock()", "with no write lock held, which is a fatal error in Go (sync: Unlock of unlocked RWMutex)")
	}
	model.Use(t, unsafe.Pointer(rw))
	t.Release(rw.unlocks())
	rw.writing, rw.writer.Holder = false, nil
	rw.readers += rw.shutOut.Broadcast(t)
	trace.Act(t, stress.Releases, rw, "Unlock()", "")
}

// RLock locks rw for reading.
func (rw *RWMutex) RLock() {
	t := model.Step()
	if writer := rw.writer.Holder; writer == nil {
		rw.readers++
	} else {
		if t.Tracing() {
			trace.Act(t, stress.Sleeps, rw, "RLock()", "waits for "+writer.Name())
		}
		rw.shutOut.Join(t).Sleep("for a writer")
	}
	t.Acquire(rw.unlocks())
	model.Use(t, unsafe.Pointer(rw))
	trace.Act(t, stress.Acquires, rw, "RLock()", "")
}

// TryRLock locks rw for reading if no writer holds it or waits for it.
func (rw *RWMutex) TryRLock() bool {
	t := model.Step()
	free := rw.writer.Holder == nil
	if free {
		rw.readers++
		t.Acquire(rw.unlocks())
	}
	trace.Result(t, "TryRLock()", free)
	return free
}

// RUnlock ends an RLock.
func (rw *RWMutex) RUnlock() {
	t := model.Step()
	if rw.readers == 0 {
		trace.Fatal(t, "RUnlock()", "with no read lock held, which is a fatal error in Go (sync: RUnlock of unlocked RWMutex)")
	}
	model.Use(t, unsafe.Pointer(rw))
	t.Release(rw.rUnlocks())
	if rw.readers--; rw.readers == 0 {
		rw.draining.Wake(t, 0)
	}
	trace.Act(t, stress.Releases, rw, "RUnlock()", "")
}

// RLocker returns a Locker that calls RLock and RUnlock.
func (rw *RWMutex) RLocker() sync.Locker { return (*reader)(rw) }

type reader RWMutex

func (r *reader) Lock()   { (*RWMutex)(r).RLock() }
func (r *reader) Unlock() { (*RWMutex)(r).RUnlock() }
