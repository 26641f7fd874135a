package scene

import (
	"sync"
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// Data stands for memory of the caller's that the code under test must order. A
// Write that races with another access breaks NoRace. The zero Data is ready.
type Data struct{ _ uint64 }

// Read reads the data.
func (d *Data) Read(t *Thread) {
	if t.inner != nil {
		t.inner.Read(unsafe.Pointer(d), unsafe.Sizeof(*d), 0)
	}
}

// Write writes the data.
func (d *Data) Write(t *Thread) {
	if t.inner != nil {
		t.inner.Write(unsafe.Pointer(d), unsafe.Sizeof(*d), 0)
	}
}

// Mutex is a sync.Locker to hand to the code under test. The scene's own threads
// use it through Call. The zero Mutex is unlocked.
type Mutex struct {
	latch  stress.Latch `trace:"latch"`
	native sync.Mutex
}

// Lock locks m.
func (m *Mutex) Lock() {
	t := stress.Current()
	if t == nil {
		m.native.Lock()
		return
	}
	t.Lock(&m.latch)
	t.Acquire(unsafe.Pointer(m))
	t.Took()
	if t.Tracing() && t.Site() != 0 {
		t.LogOperation(stress.Operation{Action: stress.Acquires, Object: unsafe.Pointer(m), Name: "Lock()"})
	}
}

// Unlock unlocks m.
func (m *Mutex) Unlock() {
	t := stress.Current()
	if t == nil {
		m.native.Unlock()
		return
	}
	t.Frees()
	t.Step()
	if m.latch.Holder == nil {
		t.Abort(stress.Panic, t.Name()+" unlocks l, which is not locked")
	}
	if m.latch.Holder != t {
		t.Peek()
	}
	t.Release(unsafe.Pointer(m))
	m.latch.Holder = nil
	if t.Tracing() && t.Site() != 0 {
		t.LogOperation(stress.Operation{Action: stress.Releases, Object: unsafe.Pointer(m), Name: "Unlock()"})
	}
}

// HeldBy reports whether t was the last to lock m, and m is still locked. On real
// goroutines it can tell only whether m is locked.
func (m *Mutex) HeldBy(t *Thread) bool {
	if t.inner != nil {
		return m.latch.Holder == t.inner
	}
	if m.native.TryLock() {
		m.native.Unlock()
		return false
	}
	return true
}
