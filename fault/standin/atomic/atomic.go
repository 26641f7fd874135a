// Package atomic stands in for sync/atomic. Each operation is one step.
package atomic

import (
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

type integer interface {
	int32 | int64 | uint32 | uint64 | uintptr
}

func load[T any](p *T) T {
	t := model.Step()
	v := model.Load(t, p)
	trace.Atomic(t, stress.Loads, p, "Load()", v, v)
	return v
}

func store[T any](p *T, v T) {
	t := model.Step()
	old := *p
	model.Store(t, p, v)
	trace.Stored(t, p, old)
}

func swap[T any](p *T, v T) T {
	t := model.Contend()
	old := model.Update(t, p, v)
	trace.Atomic(t, stress.Updates, p, "Swap()", old, old)
	return old
}

func compareAndSwap[T comparable](p *T, old, v T) bool {
	if t := stress.Current(); t.Leashed() {
		t.Contend(func() bool { return *p == old })
	}
	return settle(model.Step(), p, old, v)
}

// settle is a compare-and-swap after its step.
func settle[T comparable](t *stress.Thread, p *T, old, v T) bool {
	swapped := *p == old
	if swapped {
		model.Update(t, p, v)
		trace.Atomic(t, stress.Updates, p, "CompareAndSwap()", old, true)
	} else {
		model.Miss(t, p)
		trace.Missed(t, p, "CompareAndSwap()", "= false", false)
	}
	return swapped
}

func add[T integer](p *T, delta T) T {
	t := model.Contend()
	sum := *p + delta
	trace.Atomic(t, stress.Updates, p, "Add()", model.Update(t, p, sum), sum)
	return sum
}

func and[T integer](p *T, mask T) T {
	t := model.Contend()
	old := model.Update(t, p, *p&mask)
	trace.Atomic(t, stress.Updates, p, "And()", old, old)
	return old
}

func or[T integer](p *T, mask T) T {
	t := model.Contend()
	old := model.Update(t, p, *p|mask)
	trace.Atomic(t, stress.Updates, p, "Or()", old, old)
	return old
}
