package sync

import (
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Once stands in for sync.Once.
type Once struct {
	running stress.Latch
	done    bool
}

// Do calls f if it is the first Do, and otherwise waits until the first is over.
func (o *Once) Do(f func()) {
	t := stress.Current()
	t.Lock(&o.running)
	if o.done {
		o.running.Holder = nil
		t.Acquire(unsafe.Pointer(o))
		trace.Log(t, "Do()", "does nothing")
		return
	}
	trace.Log(t, "Do()", "runs")
	defer func() {
		t.Release(unsafe.Pointer(o))
		o.done, o.running.Holder = true, nil
	}()
	f()
}

// OnceFunc returns a function that calls f once. If f panics, so does every call.
func OnceFunc(f func()) func() {
	var (
		once     Once
		returned bool
		failure  any
	)
	first := func() {
		defer func() {
			if !returned {
				failure = recover()
				panic(failure)
			}
		}()
		f()
		returned = true
	}
	return func() {
		if once.Do(first); !returned {
			panic(failure)
		}
	}
}

// OnceValue is OnceFunc for a function with a result.
func OnceValue[T any](f func() T) func() T {
	var v T
	do := OnceFunc(func() { v = f() })
	return func() T {
		do()
		return v
	}
}

// OnceValues is OnceFunc for a function with two results.
func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	var (
		v1 T1
		v2 T2
	)
	do := OnceFunc(func() { v1, v2 = f() })
	return func() (T1, T2) {
		do()
		return v1, v2
	}
}
