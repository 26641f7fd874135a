// Package scene is the language that specs are written in. A scene is a function
// of its main [Thread]. It starts other threads, calls the code under test through
// them, and says what must hold.
//
// The same scene runs under the scheduler ([Controlled]) and on real goroutines
// ([Native]). Either way only one thread runs scene code at a time, so a scene
// keeps its counts in plain variables. Under the scheduler that bookkeeping orders
// no memory, and hides no race. A scene must do the same whenever the scheduler
// does: no clock, no map order, no randomness but [Thread.Pick].
package scene

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// The promises that every scene checks by itself.
const (
	Progress = stress.Progress
	NoRace   = stress.Races
	NoLeak   = "no-leak"
	Sleeps   = "sleeps"
	// Own stands for the promise that the scene was written for.
	Own = ""
)

// stage is what the threads of one run of a scene share.
type stage struct {
	main     *Thread
	threads  []*Thread // all but main
	closers  []func()
	because  func() string
	awaited  []*Thread
	patience int
	restless int // settles that something was still going round after
	finished func()
	native   *nativeStage // nil under the scheduler
}

// Thread is one thread of a scene. Methods that act must be called by the thread
// itself; Name, Done and Calling may be called on any.
type Thread struct {
	stage *stage
	name  string
	inner *stress.Thread // nil on real goroutines
	call  string
	done  bool
	gated bool
	slow  bool // on real goroutines, the call lets others run before it returns
}

// Name is the thread's name in traces.
func (t *Thread) Name() string { return t.name }

// String is Name, so that a message can take a thread.
func (t *Thread) String() string { return t.name }

// Done reports whether the thread's function has returned.
func (t *Thread) Done() bool { return t.done }

// Calling returns the method that the thread is inside, or "". Just after Settle,
// a thread that is inside a call has blocked.
func (t *Thread) Calling() string { return t.call }

// Scheduler returns the thread as the scheduler knows it, for counters, priorities,
// interrupts and freezing. It is nil on real goroutines.
func (t *Thread) Scheduler() *stress.Thread { return t.inner }

// Show is for the scheduler, which compares states that may name a thread.
func (t *Thread) Show(w *fingerprint.Walk) { fingerprint.Pointer(w, t.inner) }

// Go starts a thread, named A, B, C and so on. What t has done happens before it.
func (t *Thread) Go(f func(t *Thread)) *Thread {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	n := len(t.stage.threads)
	if n < len(letters) {
		return t.GoAs(letters[n:n+1], f)
	}
	return t.GoAs("T"+strconv.Itoa(n+1), f)
}

// GoAs is Go with a name.
func (t *Thread) GoAs(name string, f func(t *Thread)) *Thread {
	s := t.stage
	u := &Thread{stage: s, name: name}
	s.threads = append(s.threads, u)
	if s.native != nil {
		s.native.start(u, f)
		return u
	}
	u.inner = t.inner.Spawn(name, func() {
		f(u)
		u.done = true
		if s.awaited != nil && allDone(s.awaited) {
			u.inner.Unpark(s.main.inner)
		}
	})
	return u
}

// Yield lets any other thread go first. Put it wherever a thread holds something.
func (t *Thread) Yield() {
	if t.inner == nil {
		t.stage.native.yield()
		return
	}
	t.inner.Yield()
}

// Arrive takes the preemption point of the next call early, so that what the scene
// counts between the two happens as that call begins.
func (t *Thread) Arrive() {
	if t.inner != nil {
		t.inner.Arrive()
	}
}

// Pick returns a number below n. The search tries each.
func (t *Thread) Pick(n int) int {
	if t.inner == nil {
		return t.stage.native.random.IntN(n)
	}
	return t.inner.Pick(n)
}

// Note adds a remark to the trace.
func (t *Thread) Note(text string) {
	if t.tracing() {
		t.inner.Note(text)
	}
}

func (t *Thread) tracing() bool { return t.inner != nil && t.inner.Tracing() }

// Call runs f, which calls one method of the code under test. The method's name
// and arguments are for the trace.
func (t *Thread) Call(method string, f func(), args ...int) {
	t.begin(method, args)
	f()
	t.end()
	if t.tracing() {
		t.inner.LogReturn("")
	}
}

// Result is Call for a method with a result.
func Result[T any](t *Thread, method string, f func() T, args ...int) T {
	t.begin(method, args)
	v := f()
	t.end()
	if t.tracing() {
		t.inner.LogReturn(fmt.Sprint(v))
	}
	return v
}

// Results is Call for a method with two results.
func Results[T, U any](t *Thread, method string, f func() (T, U), args ...int) (T, U) {
	t.begin(method, args)
	v, w := f()
	t.end()
	if t.tracing() {
		t.inner.LogReturn(fmt.Sprintf("%v, %v", v, w))
	}
	return v, w
}

// New makes an instance through f. If it has a Close method, the scene calls that last.
func New[T any](t *Thread, f func() T, args ...int) T {
	var v T
	t.Call("New", func() { v = f() }, args...)
	if t.tracing() {
		t.inner.WatchInstance(v)
	}
	switch c := any(v).(type) {
	case interface{ Close() }:
		t.stage.closers = append(t.stage.closers, c.Close)
	case interface{ Close() error }:
		t.stage.closers = append(t.stage.closers, func() { _ = c.Close() })
	}
	return v
}

// Closes reports whether the scene has a Close to call.
func (t *Thread) Closes() bool { return len(t.stage.closers) > 0 }

func (t *Thread) enter(method string) {
	if t.inner == nil {
		t.call = method
		t.stage.native.beginCall(t)
		return
	}
	t.inner.Begin(method)
	t.call = method
}

func (t *Thread) begin(method string, args []int) {
	if t.enter(method); t.tracing() {
		texts := make([]string, len(args))
		for i, a := range args {
			texts[i] = strconv.Itoa(a)
		}
		t.inner.LogCall(method + "(" + strings.Join(texts, ", ") + ")")
	}
}

func (t *Thread) end() {
	if t.inner == nil {
		t.stage.native.endCall(t)
	} else {
		t.inner.End()
	}
	t.call = ""
}

// Options adjusts how a scene runs under the scheduler.
type Options struct {
	// Spins says that waiters may spin, so Settle does not wait for them to sleep.
	Spins bool
	// Finished, if set, is called whenever a schedule gets to the end of the scene.
	Finished func()
}

// spinPatience is enough turns of a spin loop for a waiter to have taken its place.
const spinPatience = 64

// Controlled makes a scene the body of a stress.Scenario.
func Controlled(body func(t *Thread), o Options) func(*stress.Thread) {
	patience := stress.Patience
	if o.Spins {
		patience = spinPatience
	}
	return func(inner *stress.Thread) {
		s := &stage{patience: patience, finished: o.Finished, threads: make([]*Thread, 0, 4)}
		s.main = &Thread{stage: s, name: "main", inner: inner}
		s.play(body)
	}
}

func (s *stage) play(body func(t *Thread)) {
	t := s.main
	body(t)
	t.Wait()
	if s.finished != nil {
		s.finished()
	}
	if t.inner != nil && t.inner.EndFreezing() {
		return // an instance with a thread frozen inside cannot be closed
	}
	for _, f := range s.closers {
		t.Call("Close", f)
	}
	if t.inner != nil {
		t.checkLeaks()
	}
}

func (t *Thread) checkLeaks() {
	if len(t.inner.Goroutines()) == 0 {
		return
	}
	t.inner.Settle(stress.Patience)
	left := t.inner.Goroutines()
	if len(left) == 0 {
		return
	}
	after := "every call has returned, and there is no Close to end it"
	if len(t.stage.closers) > 0 {
		after = "Close has returned"
	}
	origin := left[0].Origin()
	t.inner.Report(stress.Finding{
		Promise: NoLeak, Kind: stress.Leak, Site: origin,
		Message: fmt.Sprintf("the goroutine started at %s is still there after %s", t.inner.Where(origin), after),
	})
}
