package sync

import (
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// WaitGroup stands in for sync.WaitGroup.
type WaitGroup struct {
	count   int32
	waiters model.Line
	// An Add from zero reads round and a Wait that blocks writes it, so that the
	// two race unless they are ordered, as under Go's race detector.
	round byte
}

// Add changes the counter, and wakes the waiters if that makes it zero.
func (wg *WaitGroup) Add(delta int) {
	t := model.Step()
	if delta > 0 && wg.count == 0 {
		t.Read(unsafe.Pointer(&wg.round), 1, t.Site())
	}
	if delta < 0 {
		t.Release(unsafe.Pointer(&wg.count))
	}
	if wg.count += int32(delta); wg.count < 0 {
		panic("sync: negative WaitGroup counter")
	}
	for wg.count == 0 && wg.waiters.Len() > 0 {
		wg.waiters.Wake(t, 0)
	}
	trace.Log(t, "Add()", "")
}

// Done takes one from the counter.
func (wg *WaitGroup) Done() { wg.Add(-1) }

// Wait returns once the counter is zero.
func (wg *WaitGroup) Wait() {
	t := model.Step()
	if wg.count != 0 {
		t.AtomicWrite(unsafe.Pointer(&wg.round), 1)
		trace.Sleeps(t, wg, "Wait()")
		wg.waiters.Join(t).Sleep("for the counter to reach zero")
		if wg.count != 0 {
			panic("sync: WaitGroup is reused before previous Wait has returned")
		}
	}
	t.Acquire(unsafe.Pointer(&wg.count))
	trace.Log(t, "Wait()", "returns")
}

// Go runs f on a goroutine that the group waits for.
func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	t := stress.Current()
	site := t.Site()
	t.Go(func() {
		defer func() {
			v := recover()
			// A panic ends the program, so it must not let Wait return first.
			if v == nil || stress.Unwinding(v) {
				stress.Current().SetSite(site)
				wg.Done()
			}
			if v != nil {
				panic(v)
			}
		}()
		f()
	})
}
