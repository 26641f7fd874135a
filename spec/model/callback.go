package model

import (
	"reflect"

	"github.com/synclab-kit/synclab/spec/scene"
)

// stage is how far the function of a call has come.
type stage uint8

const (
	notRun stage = iota
	running
	waiting // for its caller to let it go on
	ran
)

// callback is the function that a call has passed.
type callback struct {
	run func()
	// keep has it wait, at gate.
	keep bool
	gate scene.Gate
}

// Func returns the call's [Func] or [WaitingFunc] argument. Only Op.Call may ask for it.
func (c *Call) Func() func() {
	c.argumentOf(funcArg, waitingFuncArg)
	return c.callback.run
}

// FuncPanics reports whether the call's function ends in a panic. If the call must panic too, it
// must be with the same value.
func (c *Call) FuncPanics() bool { return c.thrown() != nil }

func (c *Call) thrown() any {
	if !c.method.lingers {
		return nil
	}
	return panics[c.argumentOf(waitingFuncArg)]
}

// Delegated reports, in Enter, whether the function runs on the thread of another caller.
func (c *Call) Delegated() bool { return c.delegated }

// pass makes the function of a call that is about to begin.
func (in *instance) pass(c *Call, keep bool) {
	c.callback = &callback{keep: keep && c.method.lingers}
	c.callback.run = func() {
		if c.Thread.Callback(func(t *scene.Thread) { in.runCallback(t, c) }); c.FuncPanics() {
			panic(c.thrown())
		}
	}
}

func (in *instance) runCallback(t *scene.Thread, c *Call) {
	in.pause(t, c)
	switch what := c.describe(in.prefix); {
	case c.stage != notRun:
		t.Failf(in.charge(c.method.runs), "%s runs f a second time", what)
	case c.at.Returned > 0:
		t.Failf(in.charge(c.method.runs), "%s has returned before its f runs", what)
	}
	for _, w := range in.workers {
		c.delegated = c.delegated || w != nil && w.thread == t && t != c.Thread
	}
	c.stage = running
	t.Note("f begins")
	in.judgeCallback(t, c, enters)
	if s := t.Scheduler(); c.method.lingers && s != nil && s.Matching() {
		c.stage = waiting
		s.Offer(1, 0)
		s.Await()
	} else if c.callback.keep {
		c.stage = waiting
		c.callback.gate.Wait(t)
	} else {
		in.pause(t, c)
	}
	if c.stage = ran; c.FuncPanics() {
		t.Note("f panics")
	} else {
		t.Note("f ends")
	}
	in.judgeCallback(t, c, exits)
}

// pause lets any other thread go first.
func (in *instance) pause(t *scene.Thread, c *Call) {
	if s := t.Scheduler(); s != nil && s.Trail() != nil {
		s.Trail().Ints(int(c.stage), c.method.index)
		if t != c.Thread {
			s.Unprovable() // nothing shows whose function it is
		}
	}
	t.Yield()
}

func (in *instance) judgeCallback(t *scene.Thread, c *Call, kind eventKind) {
	r := in.add(event{kind: kind, now: in.tick(), call: c, present: in.present})
	if !r.allowed {
		t.Failf(in.charge(r.broken.promise), "the f of %s runs, though %s", c.describe(in.prefix), r.broken.reason)
	}
	in.accept(t, r)
}

// release lets a function that waits go on: that of a thread, or the oldest. It reports whether there was one.
func (in *instance) release(who int) bool {
	for _, c := range in.present {
		if c.stage == waiting && (who < 0 || who == c.worker) {
			c.stage = running
			c.callback.gate.Open(in.main)
			return true
		}
	}
	return false
}

// invokeCatching runs the code under test, and catches a panic that the model has asked for.
func (in *instance) invokeCatching(w *worker, c *Call) {
	returned := false
	defer func() {
		if returned || !c.panics.held {
			return
		}
		v := recover()
		if w.caught = scene.Catch(func() { panic(v) }); w.caught != nil {
			w.scratch.Result = Text("by a panic")
		}
	}()
	in.invoke(&w.scratch)
	returned = true
}

// checkPanic follows a call that had to panic.
func (in *instance) checkPanic(w *worker, c *Call) {
	promise, what := in.charge(c.panics.promise), c.describe(in.prefix)
	switch {
	case w.caught == nil:
		c.Thread.Failf(promise, "%s returns instead of panicking, though %s", what, c.panics.reason)
	case c.FuncPanics() && !same(w.caught, c.thrown()):
		c.Thread.Failf(promise, "%s panics with another value than its f did", what)
	}
	w.caught, c.Result = nil, Result{}
}

func same(a, b any) bool {
	return reflect.DeepEqual(a, b) && (!reflect.TypeOf(a).Comparable() || a == b)
}
