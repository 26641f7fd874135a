package stress

import (
	"fmt"
	"iter"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
)

// maxUnwinds bounds the panics spent on ending one thread. Code that recovers
// them all is left suspended for good.
const maxUnwinds = 100

// coroutine runs one thread after another, since making one costs far more
// than a schedule does.
type coroutine struct {
	resume    func() (struct{}, bool)
	stop      func()
	yield     func(struct{}) bool
	thread    *Thread
	abandoned bool
}

func newCoroutine() *coroutine {
	c := new(coroutine)
	c.resume, c.stop = iter.Pull(func(yield func(struct{}) bool) {
		c.yield = yield
		for {
			c.thread.live()
			if !yield(struct{}{}) {
				return
			}
		}
	})
	return c
}

// unwinding is the panic value that ends a thread.
type unwinding struct{}

// Unwinding reports whether a recovered value is the scheduler ending the
// thread. Code under test must not see it: panic with it again.
func Unwinding(v any) bool {
	_, ok := v.(unwinding)
	return ok
}

// Exit ends t as runtime.Goexit would: deferred calls run, and may block.
func (t *Thread) Exit() { panic(unwinding{}) }

func (t *Thread) checkOver() {
	if t.run.over {
		t.unwind()
	}
}

func (t *Thread) unwind() {
	t.fuel = 0
	if t.unwinds++; t.unwinds > maxUnwinds {
		t.co.abandoned = true
		t.co.yield(struct{}{})
	}
	panic(unwinding{})
}

// live is the whole life of a thread.
func (t *Thread) live() {
	r := t.run
	if t.protect(t.body); r.trace != nil {
		t.settleStores(0)
	}
	if !r.over && t.call != "" {
		t.Report(Finding{Promise: Panics, Kind: Panic, Message: t.Name() + " ends its goroutine inside " + t.call, Site: t.Place()})
		r.over = true
	}
	if t.keepWatch(); t.id == 0 {
		r.over = true
	}
	t.leave(done)
	r.live--
	if !r.over {
		t.events++
		r.next = r.pick(t, yielding)
	}
}

func (t *Thread) protect(f func()) {
	defer func() {
		v := recover()
		if v == nil || Unwinding(v) || t.run.over {
			return
		}
		finding := Finding{Promise: Panics, Kind: Panic}
		// The verdict is frozen first: describing v may run code under test.
		t.run.over = true
		if t.Tracing() {
			finding.Site, finding.internal = t.panicSite()
			finding.Message = t.subject() + " panics: " + describePanic(v)
			t.settleStores(0)
			t.record(Event{Action: Crashes, Name: "panics"}, nil)
		}
		t.run.addFinding(finding)
	}()
	f()
}

// panicSite finds the innermost frame of the code under test, and whether it was the
// scheduler that ran out of bounds, which must never cost a point.
func (t *Thread) panicSite() (site Site, internal bool) {
	files := map[string]bool{}
	for _, s := range t.run.program.Sites {
		files[s.File] = true
	}
	pcs := make([]uintptr, 256)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs)])
	for more, callee := true, ""; more; {
		var f runtime.Frame
		f, more = frames.Next()
		internal = internal || strings.HasPrefix(callee, "runtime.panicBounds") && strings.HasPrefix(f.Function, kit+"stress.")
		callee = f.Function
		if name := filepath.Base(f.File); files[name] && !kitFrame(f.Function) {
			return Site{File: name, Line: f.Line}, internal
		}
	}
	return t.Place(), internal
}

// kitFrame tells the kit's and Go's own frames from those of a file of the same name.
func kitFrame(function string) bool {
	for _, prefix := range []string{"runtime.", "container/", "slices.", "sort.", kit + "stress.", kit + "fault/standin", kit + "fault/hook", kit + "spec.", kit + "spec/"} {
		if strings.HasPrefix(function, prefix) {
			return true
		}
	}
	return false
}

const kit = "github.com/synclab-kit/synclab/"

// describePanic prints a panic value without addresses.
func describePanic(v any) (text string) {
	text = fmt.Sprintf("a value of type %T", v)
	defer func() { _ = recover() }()
	if err, ok := v.(error); ok {
		return clip(err.Error())
	}
	if k := reflect.TypeOf(v).Kind(); k == reflect.String || k <= reflect.Complex128 {
		return clip(fmt.Sprint(v))
	}
	return text
}
