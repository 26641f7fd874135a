package atomic

import (
	"reflect"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Value stands in for atomic.Value.
type Value struct {
	v any `trace:"value"`
}

// Load returns the value, or nil if none has been stored.
func (x *Value) Load() any { return load(&x.v) }

// Store sets the value.
func (x *Value) Store(v any) {
	t := model.Step()
	x.check("store", v)
	old := x.v
	model.Store(t, &x.v, v)
	trace.Stored(t, &x.v, old)
}

// Swap sets the value, and returns the old one.
func (x *Value) Swap(v any) any {
	t := model.Contend()
	x.check("swap", v)
	old := model.Update(t, &x.v, v)
	trace.Atomic(t, stress.Updates, &x.v, "Swap()", old, old)
	return old
}

// CompareAndSwap sets the value if it is old, and reports whether it was.
func (x *Value) CompareAndSwap(old, v any) bool {
	t := model.Contend()
	if old != nil && v != nil && reflect.TypeOf(old) != reflect.TypeOf(v) {
		panic("sync/atomic: compare and swap of inconsistently typed values")
	}
	x.check("compare and swap", v)
	return settle(t, &x.v, old, v)
}

// check panics as the real Value does unless it may hold v.
func (x *Value) check(op string, v any) {
	if v == nil {
		panic("sync/atomic: " + op + " of nil value into Value")
	}
	if x.v != nil && reflect.TypeOf(x.v) != reflect.TypeOf(v) {
		panic("sync/atomic: " + op + " of inconsistently typed value into Value")
	}
}
