// Package trace words what the stand-ins record. It does nothing unless the
// schedule is being traced, and never calls code under test, so that a traced
// schedule runs exactly as it did untraced.
package trace

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// Log records the operation at t's site.
func Log(t *stress.Thread, op, outcome string) {
	if t.Tracing() {
		t.Log(op, outcome)
	}
}

// Act is Log for an operation that bears on who waits for object.
func Act[T any](t *stress.Thread, action stress.Action, object *T, op, outcome string) {
	if t.Tracing() {
		t.LogOperation(stress.Operation{Action: action, Object: unsafe.Pointer(object), Name: op, Outcome: outcome})
	}
}

// Sleeps records that t is about to sleep on object, which may be nil.
func Sleeps[T any](t *stress.Thread, object *T, op string) {
	Act(t, stress.Sleeps, object, op, "sleeps")
}

// Resumes records the end of that sleep.
func Resumes[T any](t *stress.Thread, object *T, op string, woken bool) {
	if !t.Tracing() {
		return
	}
	o := stress.Operation{Action: stress.Resumes, Object: unsafe.Pointer(object), Name: op, Outcome: "wakes", Injected: !woken}
	if !woken {
		o.Outcome = "wakes for no reason"
	}
	t.LogOperation(o)
}

// Result records the operation at t's site and the value that it gave.
func Result[T any](t *stress.Thread, op string, v T) {
	if t.Tracing() {
		logResult(t, stress.Operation{Name: op}, v)
	}
}

// Atomic records an operation on *p, which held old before it, and its result.
func Atomic[T, R any](t *stress.Thread, action stress.Action, p *T, op string, old T, result R) {
	if t.Tracing() {
		logResult(t, stress.Operation{Action: action, Object: unsafe.Pointer(p), Name: op, Old: old, Value: *p}, result)
	}
}

func logResult(t *stress.Thread, o stress.Operation, result any) {
	if o.Result = result; result == nil {
		o.Outcome = "= nil"
	}
	t.LogOperation(o)
}

// Stored is Atomic for a store, which has no result.
func Stored[T any](t *stress.Thread, p *T, old T) {
	if t.Tracing() {
		t.LogOperation(stress.Operation{Action: stress.Stores, Object: unsafe.Pointer(p), Name: "Store()", Old: old, Value: *p})
	}
}

// Missed records an operation that did nothing, given what *p holds.
func Missed[T any](t *stress.Thread, p *T, op, outcome string, injected bool) {
	if t.Tracing() {
		t.LogOperation(stress.Operation{Action: stress.Misses, Object: unsafe.Pointer(p), Name: op, Outcome: outcome, Old: *p, Value: *p, Injected: injected})
	}
}

// Fatal ends the schedule as a fatal error ends a Go program. fault completes
// "A calls op ...".
func Fatal(t *stress.Thread, op, fault string) {
	Log(t, op, "is a fatal error")
	who := t.Name()
	if call := t.Calling(); call != "" {
		who += "'s " + call
	}
	if site := t.Place(); site.Text != "" {
		op = fmt.Sprintf("%s (%s)", cut(site.Text), t.Where(site))
	}
	t.Abort(stress.Panic, fmt.Sprintf("%s calls %s %s", who, op, fault))
}

func cut(text string) string {
	const most = 80
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return string(runes)
}
