package scene

import (
	"fmt"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// Callback runs scene code from a function that t has given to the code under test, which may
// call it on any goroutine. f gets the thread that it runs on. It may wait at a Gate, but not panic.
func (t *Thread) Callback(f func(t *Thread)) {
	if t.inner == nil {
		t.stage.native.callback(func() { f(&Thread{stage: t.stage, name: t.name}) })
		return
	}
	runner := stress.Current()
	for _, u := range t.stage.threads {
		if u.inner == runner {
			f(u)
			u.gated = false
			return
		}
	}
	f(&Thread{stage: t.stage, name: runner.Name(), inner: runner})
}

// callback must not end the goroutine by a panic, which the code under test would see.
func (n *nativeStage) callback(f func()) {
	defer func() {
		v := recover()
		if n.leave(); v != nil && v != (stopped{}) {
			panic(v)
		}
	}()
	n.enter()
	f()
}

// Catch calls f, inside a Call, and returns what it panics with, or nil. It is for a panic that a
// promise asks for.
func Catch(f func()) (value any) {
	defer func() {
		if value = recover(); stress.Unwinding(value) {
			panic(value)
		}
	}()
	f()
	return nil
}

// Invoke is Result for arguments of any type, which the trace shows as fmt.Sprint does. So give
// a name in place of one that would print as an address.
func Invoke[T any](t *Thread, method string, f func() T, args ...any) T {
	if t.enter(method); t.tracing() {
		texts := make([]string, len(args))
		for i, a := range args {
			texts[i] = fmt.Sprint(a)
		}
		t.inner.LogCall(method + "(" + strings.Join(texts, ", ") + ")")
	}
	v := f()
	if t.end(); t.tracing() {
		t.inner.LogReturn(fmt.Sprint(v))
	}
	return v
}
