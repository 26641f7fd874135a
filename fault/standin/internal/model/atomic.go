package model

import (
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// Load reads *p atomically. Like Store and Update, it takes no step, and orders
// memory as Go's race detector does.
func Load[T any](t *stress.Thread, p *T) T {
	v := *p
	t.Acquire(unsafe.Pointer(p))
	t.AtomicRead(unsafe.Pointer(p), unsafe.Sizeof(v))
	return v
}

// Store writes *p atomically. It observes nothing, so it cuts off the writes
// before it from the reads after it.
func Store[T any](t *stress.Thread, p *T, v T) {
	*p = v
	t.Count(stress.AtomicWrites)
	t.AtomicWrite(unsafe.Pointer(p), unsafe.Sizeof(v))
	t.ReleaseStore(unsafe.Pointer(p))
}

// Update is the whole of a read-modify-write that leaves v in *p. It returns the
// old value.
func Update[T any](t *stress.Thread, p *T, v T) (old T) {
	old, *p = *p, v
	t.Count(stress.AtomicWrites)
	t.Acquire(unsafe.Pointer(p))
	t.AtomicWrite(unsafe.Pointer(p), unsafe.Sizeof(v))
	t.Release(unsafe.Pointer(p))
	return old
}

// Miss is a read-modify-write that failed. It orders memory as a load does, but
// costs a write, since the processor still has to own the cache line.
func Miss[T any](t *stress.Thread, p *T) {
	Load(t, p)
	t.Count(stress.AtomicWrites)
}
