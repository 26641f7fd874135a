// Package machine stands in for given/machine.
package machine

import (
	"slices"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/atomic"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// plain reaches the value of w, so that an operation on it can be part of a
// larger step.
func plain(w *atomic.Uint32) *uint32 { return (*uint32)(unsafe.Pointer(w)) }

// TestAndSet stores 1 and returns the old value.
func TestAndSet(w *atomic.Uint32) uint32 { return w.Swap(1) }

var futexes = stress.Local[map[*atomic.Uint32]model.Line]{Reset: func(m *map[*atomic.Uint32]model.Line) {
	if *m == nil {
		*m = map[*atomic.Uint32]model.Line{}
	}
	clear(*m)
}}

// FutexWait sleeps if w holds v, and may return for no reason.
func FutexWait(w *atomic.Uint32, v uint32) {
	const op = "FutexWait()"
	if t := stress.Current(); t.Leashed() {
		t.Contend(func() bool { return *plain(w) == v })
	}
	t := model.Step()
	t.Count(stress.FutexCalls)
	if now := model.Load(t, plain(w)); now != v {
		if t.Tracing() {
			t.Log(op, "returns: the word is "+trace.Value(t, now))
		}
		return
	}
	lines := *futexes.Get(t)
	line := lines[w]
	place := line.Join(t)
	lines[w] = line
	trace.Log(t, op, "sleeps")
	if line.Doze(place, "on a futex") {
		trace.Log(t, op, "wakes")
	} else {
		trace.Log(t, op, "wakes for no reason")
	}
}

// FutexWake wakes any n of the sleepers on w, and returns how many it woke.
func FutexWake(w *atomic.Uint32, n int) int {
	t := model.Step()
	t.Count(stress.FutexCalls)
	line := (*futexes.Get(t))[w]
	woken := max(n, 0)
	if n >= line.Len() {
		woken = line.Broadcast(t)
	} else {
		for range n {
			line.SignalAny(t)
		}
	}
	trace.Count(t, "FutexWake()", woken)
	return woken
}

// Word stands in for machine.Word.
type Word struct {
	value  uint32
	linked []*stress.Thread
}

// LoadLinked returns the value, and links the thread to w.
func (w *Word) LoadLinked() uint32 {
	t := model.Step()
	if !slices.Contains(w.linked, t) {
		w.linked = append(w.linked, t)
	}
	v := model.Load(t, &w.value)
	trace.Result(t, "LoadLinked()", v)
	return v
}

// StoreConditional stores v if the thread's link is whole, and no fault is injected.
func (w *Word) StoreConditional(v uint32) bool {
	const op = "StoreConditional()"
	t := model.Contend()
	switch link := slices.Index(w.linked, t); {
	case link < 0:
		trace.Log(t, op, "= false")
	case t.Fault():
		w.linked = slices.Delete(w.linked, link, link+1)
		trace.Log(t, op, "= false, for no reason")
	default:
		w.linked = w.linked[:0]
		model.Update(t, &w.value, v)
		trace.Log(t, op, "= true")
		return true
	}
	model.Miss(t, &w.value)
	return false
}
