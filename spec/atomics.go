package spec

import (
	"fmt"
	"strings"

	"github.com/synclab-kit/synclab/spec/internal/history"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// AtomicWord is a word of memory that starts at 0. Each method acts as one step.
type AtomicWord interface {
	// Load returns the value.
	Load() uint32
	// TestAndSet stores 1, and returns the old value.
	TestAndSet() uint32
	// Swap stores v, and returns the old value.
	Swap(v uint32) uint32
	// CompareAndSwap stores v if the word holds old, and reports whether it did.
	CompareAndSwap(old, v uint32) bool
	// Add adds delta, wrapping round, and returns the new value.
	Add(delta uint32) uint32
}

var (
	wordBasics   = suite.Promise{ID: suite.Basics, Name: "starts at 0, and loads what Swap stored"}
	wordSets     = suite.Promise{ID: "test-and-set", Name: "makes TestAndSet one step"}
	wordSwaps    = suite.Promise{ID: "swap", Name: "makes Swap one step"}
	wordCompares = suite.Promise{ID: "compare-and-swap", Name: "makes CompareAndSwap one step"}
	wordAdds     = suite.Promise{ID: "add", Name: "makes Add one step"}
	wordMixes    = suite.Promise{ID: "mixed", Name: "keeps each operation one step among the others"}
	wordRetries  = suite.Promise{ID: "spurious-failures", Name: "survives a store-conditional that fails for no reason"}
)

// The kinds of operation on a word.
const (
	loadKind = iota
	setKind
	swapKind
	compareKind
	addKind
)

var wordMethods = [...]string{"Load", "TestAndSet", "Swap", "CompareAndSwap", "Add"}

// wordOp is a call and its arguments.
type wordOp struct {
	kind int
	a, b uint32
}

var wordLoad, wordSet = wordOp{kind: loadKind}, wordOp{kind: setKind}

func wordSwap(v uint32) wordOp     { return wordOp{kind: swapKind, a: v} }
func wordCAS(old, v uint32) wordOp { return wordOp{kind: compareKind, a: old, b: v} }
func wordAdd(delta uint32) wordOp  { return wordOp{kind: addKind, a: delta} }

// apply is what the call does to a word that holds v. A result of true is 1.
func (o wordOp) apply(v uint32) (next, result uint32) {
	switch o.kind {
	case setKind:
		return 1, v
	case swapKind:
		return o.a, v
	case compareKind:
		if v == o.a {
			return o.b, 1
		}
		return v, 0
	case addKind:
		return v + o.a, v + o.a
	}
	return v, v
}

func (o wordOp) String() string {
	switch o.kind {
	case loadKind, setKind:
		return wordMethods[o.kind] + "()"
	case compareKind:
		return fmt.Sprintf("CompareAndSwap(%d, %d)", o.a, o.b)
	}
	return fmt.Sprintf("%s(%d)", wordMethods[o.kind], o.a)
}

// show words a result of the call.
func (o wordOp) show(result uint32) string {
	if o.kind == compareKind {
		return fmt.Sprint(result == 1)
	}
	return fmt.Sprint(result)
}

var wordModel = history.Model[uint32]{Step: func(v uint32, op history.Op) (uint32, bool) {
	next, result := wordOp{op.Kind, uint32(op.Arg), uint32(op.Arg2)}.apply(v)
	return next, result == uint32(op.Result)
}}

// watchedWord is a word under test, with what a scene knows of it.
type watchedWord struct {
	impl    AtomicWord
	n       int // see label
	calls   []wordCall
	history history.History
}

type wordCall struct {
	by     *scene.Thread
	op     wordOp
	result uint32
}

func (w *watchedWord) call(t *scene.Thread, o wordOp) uint32 {
	method := label(w.n, wordMethods[o.kind])
	switch o.kind {
	case loadKind:
		return scene.Result(t, method, w.impl.Load)
	case setKind:
		return scene.Result(t, method, w.impl.TestAndSet)
	case swapKind:
		return scene.Result(t, method, func() uint32 { return w.impl.Swap(o.a) }, int(o.a))
	case addKind:
		return scene.Result(t, method, func() uint32 { return w.impl.Add(o.a) }, int(o.a))
	}
	if scene.Result(t, method, func() bool { return w.impl.CompareAndSwap(o.a, o.b) }, int(o.a), int(o.b)) {
		return 1
	}
	return 0
}

// expect makes a call on a word that holds v while no other thread uses it, and checks
// the result and what is left.
func (w *watchedWord) expect(t *scene.Thread, promise string, v uint32, o wordOp) (next uint32) {
	next, want := o.apply(v)
	if got := w.call(t, o); got != want {
		t.Failf(promise, "%v on a word that holds %d returns %s instead of %s", o, v, o.show(got), o.show(want))
	}
	if got := w.call(t, wordLoad); got != next {
		t.Failf(promise, "after %v on a word that held %d, Load returns %d instead of %d", o, v, got, next)
	}
	return next
}

// do returns a thread's body that makes the calls, and records them.
func (w *watchedWord) do(ops ...wordOp) play {
	return func(t *scene.Thread) {
		for _, o := range ops {
			t.Arrive()
			n := w.history.Begin(history.Op{Kind: o.kind, Arg: int(o.a), Arg2: int(o.b)})
			result := w.call(t, o)
			w.history.End(n, int(result), true)
			w.calls = append(w.calls, wordCall{t, o, result})
		}
	}
}

// finish waits for all threads, loads the word, and checks the recorded calls.
func (w *watchedWord) finish(t *scene.Thread, promise string) {
	t.Wait()
	w.do(wordLoad)(t)
	if wordModel.Allows(&w.history) {
		return
	}
	var parts []string
	for _, c := range w.calls {
		parts = append(parts, fmt.Sprintf("%s's %s = %s", c.by.Name(), label(w.n, c.op.String()), c.op.show(c.result)))
	}
	t.Failf(promise, "no order of these calls, one at a time, gives their results: %s", strings.Join(parts, ", "))
}
