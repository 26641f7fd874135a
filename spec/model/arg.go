package model

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// Arg says what is passed for one argument. A model sees each as a number, in c.Arg or c.Arg2.
type Arg struct {
	kind   argKind
	bounds func(size int) (first, last int)
	// labels, if set, are how a trace shows each number.
	labels []string
}

type argKind uint8

const (
	rangeArg argKind = iota
	itemArg
	seatArg
	timeoutArg
	contextArg
	funcArg
	waitingFuncArg
)

var (
	// Item is any int, which the model keeps in a [List] or hands on, but never looks at.
	// The call that takes it must see what was written before it was given.
	Item = Arg{kind: itemArg}
	// Seat is the caller's own number. An instance then has one thread for each unit of its size.
	Seat = Arg{kind: seatArg}
	// Timeout is a duration above 0, which [Call.Timeout] gives. See [Op.Expiry].
	Timeout = labelled(timeoutArg, timeouts[:], time.Duration.String)
	// Context is a context that may end before or during the call, which [Call.Context] gives. See [Op.Expiry].
	Context = labelled(contextArg, contexts[:], func(c contextSort) string { return c.label })
	// Func is a function for the code to run, which [Call.Func] gives. See [Op.Enter].
	Func = Arg{kind: funcArg, labels: []string{"f"}}
	// WaitingFunc is a Func that may wait for as long as its caller likes, and may panic.
	WaitingFunc = Arg{kind: waitingFuncArg, labels: slices.Repeat([]string{"f"}, len(panics))}
)

// panics are what a WaitingFunc may panic with, or nil.
var panics = [...]any{nil, errors.New("f fails"), nil, "f fails", nil, context.Canceled, nil, []int{1}, 0}

// A short time-out may come at any step. A long one comes only when the client moves the clock,
// so that a call can be seen to wait.
const (
	grace       = time.Minute // the longest timer that is short
	longTimeout = 10_000 * time.Hour
)

// One timeout gets shorter however it is rounded. Those from client.Staggered on are long ones that all differ.
var timeouts = [...]time.Duration{
	longTimeout, time.Millisecond, longTimeout / 2, 1<<63 - 1, time.Nanosecond, 1400 * time.Microsecond,
	longTimeout / 2, longTimeout, longTimeout * 3 / 2, longTimeout * 2, longTimeout * 5 / 2, longTimeout * 3, longTimeout * 7 / 2,
}

// contextSort says how a context ends, if it can, and whether it has before the call.
type contextSort struct {
	label        string
	err          error
	done, shared bool
}

var contexts = [...]contextSort{
	{label: "ctx", err: context.Canceled},
	{label: "ended ctx", err: context.DeadlineExceeded, done: true},
	{label: "shared ctx", err: context.Canceled, shared: true},
	{label: "Background"},
	{label: "ended ctx", err: context.Canceled, done: true},
	{label: "ctx", err: context.DeadlineExceeded},
}

// Range is a number between two bounds, which may depend on the instance's size. Those near the
// first bound are tried most, and it may be the larger.
func Range(bounds func(size int) (first, last int)) Arg { return Arg{bounds: bounds} }

// OneOf is one of some values of any type. A model sees its index, and a trace shows the value.
func OneOf[T any](values ...T) Arg {
	return labelled(rangeArg, values, func(v T) string { return fmt.Sprint(v) })
}

func labelled[T any](kind argKind, values []T, label func(T) string) Arg {
	a := Arg{kind: kind}
	for _, v := range values {
		a.labels = append(a.labels, label(v))
	}
	return a
}

// chosen reports whether a client chooses the argument, by a number.
func (a Arg) chosen() bool { return a.bounds != nil || len(a.labels) > 0 }

// span returns the first value of a chosen argument, the way to the last, and how many there
// are. A count that has overflowed stands for every int.
func (a Arg) span(size int) (first, way, count int) {
	if a.bounds == nil {
		return 0, 1, len(a.labels)
	}
	first, last := a.bounds(size)
	if last < first {
		return first, -1, first - last + 1
	}
	return first, 1, last - first + 1
}

// few is how many values a small client tries.
func (a Arg) few(size int) int {
	if _, _, count := a.span(size); a.chosen() && count > 0 {
		return min(smallValues, count)
	}
	if a.chosen() {
		return smallValues
	}
	return 1
}

func (a Arg) label(v int) string {
	if len(a.labels) > 0 {
		return a.labels[v]
	}
	return strconv.Itoa(v)
}

// arguments turns the numbers of a move into arguments.
func (m *method) arguments(numbers [2]int, size, seat int) (args [2]int) {
	for i, a := range m.args {
		if a.kind == seatArg {
			args[i] = seat
		} else if a.chosen() {
			first, way, count := a.span(size)
			args[i] = first + way*wrap(numbers[i], count)
		}
	}
	return args
}

// numbers reverses arguments, for those that are plain numbers.
func (m *method) numbers(c *Call, size int) (numbers [2]int) {
	for i, a := range m.args {
		if a.kind == rangeArg {
			first, way, _ := a.span(size)
			numbers[i] = way * (c.argument(i) - first)
		}
	}
	return numbers
}

// every returns the same number for each argument that is a plain one.
func (m *method) every(number int) (numbers [2]int) {
	for i, a := range m.args {
		if a.kind == rangeArg {
			numbers[i] = number
		}
	}
	return numbers
}

// mark puts on a trail what matters of a call that has returned with a hold.
func (m *method) mark(trail *fingerprint.Trail, args [2]int) {
	trail.Ints(1 + m.index)
	for i, a := range m.args {
		if a.kind < timeoutArg {
			trail.Ints(args[i])
		}
	}
}

func (c *Call) argument(i int) int { return [...]int{c.Arg, c.Arg2}[i] }

// argumentOf returns the first argument of a kind, or panics.
func (c *Call) argumentOf(kinds ...argKind) int {
	for i, a := range c.method.args {
		for _, kind := range kinds {
			if a.kind == kind {
				return c.argument(i)
			}
		}
	}
	panic("model: " + c.Name + " asks for an argument that is not among its Args")
}

// labels are the arguments as a trace shows them.
func (c *Call) labels() (list []string) {
	for i, a := range c.method.args {
		if !c.method.undoes || a.kind < timeoutArg {
			list = append(list, a.label(c.argument(i)))
		}
	}
	return list
}

// wrap is v modulo n, where an n that has overflowed stands for every int.
func wrap(v, n int) int {
	if n <= 0 {
		return v
	}
	if v %= n; v < 0 {
		v += n
	}
	return v
}
