// Package trace words what the stand-ins record. It does nothing unless the
// schedule is being traced, and never calls code under test, so that a traced
// schedule runs exactly as it did untraced.
package trace

import (
	"fmt"
	"reflect"
	"strconv"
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

// Result records the operation at t's site and the value that it gave.
func Result[T any](t *stress.Thread, op string, v T) {
	if t.Tracing() {
		t.Log(op, "= "+Value(t, v))
	}
}

// Woke records the operation at t's site and whom it woke.
func Woke(t *stress.Thread, op string, woken *stress.Thread) {
	switch {
	case !t.Tracing():
	case woken == nil:
		t.Log(op, "wakes nobody")
	default:
		t.Log(op, "wakes "+woken.Name())
	}
}

// Count records the operation at t's site and how many it woke.
func Count(t *stress.Thread, op string, woken int) {
	if t.Tracing() {
		t.Log(op, "woke "+strconv.Itoa(woken))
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
		op = fmt.Sprintf("%s (line %d)", cut(site.Text), site.Line)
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

// Value shows v briefly. Pointers are numbered in the order they first appear.
func Value(t *stress.Thread, v any) string { return brief(t, reflect.ValueOf(v)) }

func brief(t *stress.Thread, v reflect.Value) string {
	switch {
	case !v.IsValid():
		return "nil"
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', 4, 64)
	}
	switch v.Kind() {
	case reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case reflect.String:
		return strconv.Quote(cut(v.String()))
	case reflect.Pointer, reflect.UnsafePointer, reflect.Chan:
		return pointer(t, v.UnsafePointer())
	case reflect.Struct:
		if v.NumField() == 0 {
			return "{}"
		}
	default:
	}
	return "{...}"
}

var numbers stress.Local[map[unsafe.Pointer]int]

func pointer(t *stress.Thread, p unsafe.Pointer) string {
	if p == nil {
		return "nil"
	}
	known := numbers.Get(t)
	if *known == nil {
		*known = map[unsafe.Pointer]int{}
	}
	if (*known)[p] == 0 {
		(*known)[p] = len(*known) + 1
	}
	return "#" + strconv.Itoa((*known)[p])
}
