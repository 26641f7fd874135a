// Package testing stands in for Go's testing. A schedule runs one top-level test, and ends
// at its first failure.
package testing

import (
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode"
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// T stands in for testing.T. Its zero value, which tests use as a mock, only remembers that it failed.
type T struct {
	testing.TB // nil: only for the private method that makes a T a TB

	play   *play
	parent *T
	name   string
	depth  int
	used   map[string]int // the names of subtests

	thread   *stress.Thread
	caller   *stress.Thread // of Run, while that waits
	paused   []*T           // parallel subtests, until this one's function ends
	running  int            // of those, afterwards
	released bool
	parallel bool
	cleanups []func()
	context  lazyContext

	failed, skipped bool
}

// Name returns the name of the test, after those of its parents.
func (t *T) Name() string { return t.name }

// Run runs f as a subtest, and waits until it ends or calls Parallel.
func (t *T) Run(name string, f func(t *T)) bool {
	sub := t.subtest(name)
	short := sub.name[len(t.name)+1:]
	if t.play == nil || selected(t.play.Subtests[min(t.depth, len(t.play.Subtests)):], short) {
		sub.start(short, f)
	}
	return !sub.failed
}

func selected(levels []*regexp.Regexp, name string) bool {
	for i, part := range strings.Split(name, "/") {
		if i < len(levels) && !levels[i].MatchString(part) {
			return false
		}
	}
	return true
}

// subtest names a subtest as go test does.
func (t *T) subtest(name string) *T {
	name = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return '_'
		}
		return r
	}, name)
	if t.used == nil {
		t.used = map[string]int{}
	}
	n := t.used[name]
	if t.used[name]++; n > 0 || name == "" {
		name += "#" + strconv.Itoa(n/10) + strconv.Itoa(n%10)
	}
	return &T{play: t.play, parent: t, name: t.name + "/" + name, depth: t.depth + 1 + strings.Count(name, "/")}
}

// start runs f on a thread of its own, and waits until it ends or calls Parallel.
func (t *T) start(threadName string, f func(*T)) {
	t.caller = stress.Current()
	u := t.caller
	p := *playing.Get(u)
	p.threads = append(p.threads, u.Spawn(threadName, func() { t.run(f) }))
	u.Park("for a subtest")
}

func (t *T) run(f func(*T)) {
	t.thread = stress.Current()
	defer func() {
		v := recover()
		if v != nil && !stress.Unwinding(v) {
			panic(v)
		}
		t.finish()
	}()
	f(t)
}

func (t *T) finish() {
	t.released = true
	for _, sub := range t.paused {
		t.running++
		wake(sub.thread)
	}
	if t.running > 0 {
		t.thread.Park("for its parallel subtests")
	}
	defer t.complete()
	t.context.cancel()
	t.cleanUp()
}

// cleanUp goes on after a cleanup that ends its goroutine.
func (t *T) cleanUp() {
	if n := len(t.cleanups); n > 0 {
		f := t.cleanups[n-1]
		t.cleanups = t.cleanups[:n-1]
		t.thread.Acquire(unsafe.Pointer(&t.cleanups))
		defer t.cleanUp()
		f()
	}
}

func (t *T) complete() {
	switch {
	case t.caller != nil:
		wake(t.caller)
	case t.parallel:
		t.thread.Precede(t.parent.thread)
		if t.parent.running--; t.parent.running == 0 {
			wake(t.parent.thread)
		}
	}
}

func wake(u *stress.Thread) {
	t := stress.Current()
	t.Precede(u)
	t.Unpark(u)
}

// Parallel waits until the parent's function has ended, and then runs beside the other subtests
// that called it. A top-level test runs alone in any case.
func (t *T) Parallel() {
	if t.parent == nil || t.parent.thread == nil || t.parent.released || t.caller == nil {
		return
	}
	t.parallel, t.parent.paused = true, append(t.parent.paused, t)
	wake(t.caller)
	t.caller = nil
	t.thread.Park("for its parent to return")
}

// Cleanup has f called when the test and its subtests have ended, the last added first.
func (t *T) Cleanup(f func()) {
	stress.Current().Release(unsafe.Pointer(&t.cleanups))
	t.cleanups = append(t.cleanups, f)
}

// Deadline reports that there is none.
func (*T) Deadline() (deadline time.Time, ok bool) { return deadline, false }

// Inline runs f as a test of t's name, with cleanups of its own, and waits for it.
func Inline(t *T, f func(*T)) {
	inner := &T{play: t.play, name: t.name, depth: t.depth}
	if inner.start("bubble", f); inner.skipped {
		t.SkipNow()
	}
}

// InternalTest stands in for testing.InternalTest.
type InternalTest struct {
	Name string
	F    func(*T)
}

// RunTests runs tests whose failures are not the schedule's, and reports whether all passed.
func RunTests(_ func(pat, str string) (bool, error), tests []InternalTest) bool {
	passed := true
	for _, test := range tests {
		t := &T{name: test.Name}
		t.start(test.Name, test.F)
		passed = passed && !t.failed
	}
	return passed
}

// Short is false.
func Short() bool { return false }

// Verbose is false.
func Verbose() bool { return false }

// Testing is true.
func Testing() bool { return true }

// CoverMode is empty.
func CoverMode() string { return "" }

// Init does nothing.
func Init() {}
