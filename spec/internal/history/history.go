// Package history records the calls of a scene, and checks that they are
// linearizable: that some order, which keeps every call that returned before those
// that began later, is one that a sequential object could give.
package history

import (
	"encoding/binary"
	"math"

	"github.com/anishathalye/porcupine"
)

// Op is one call and, once it has returned, its results. A model gives the fields
// their meaning.
type Op struct {
	Kind      int
	Arg, Arg2 int
	Result    int
	OK        bool
}

// History is the calls of one run. The zero History is empty.
type History struct {
	calls    []call
	returned []int
	now      int64
}

type call struct {
	Op
	begin, end int64
}

// Begin records the start of a call, and returns its number for End.
func (h *History) Begin(op Op) int {
	if h.calls == nil {
		h.calls, h.returned = make([]call, 0, 8), make([]int, 0, 8)
	}
	h.now++
	h.calls = append(h.calls, call{Op: op, begin: h.now, end: math.MaxInt64})
	return len(h.calls) - 1
}

// End records the return of a call.
func (h *History) End(n, result int, ok bool) {
	h.now++
	c := &h.calls[n]
	c.Result, c.OK, c.end = result, ok, h.now
	h.returned = append(h.returned, n)
}

// Model is a sequential object. Step returns the next state, and whether op could
// give its results in this one.
type Model[S comparable] struct {
	Init S
	Step func(state S, op Op) (S, bool)

	// Many schedules give the same history, and the full check is slow.
	verdicts map[string]bool
}

// Allows reports whether a history in which every call has returned is linearizable.
func (m *Model[S]) Allows(h *History) bool {
	if m.allowsReturnOrder(h) {
		return true
	}
	key := h.key()
	ok, known := m.verdicts[key]
	if !known {
		if m.verdicts == nil {
			m.verdicts = map[string]bool{}
		}
		ok = m.search(h)
		m.verdicts[key] = ok
	}
	return ok
}

// allowsReturnOrder tries the order that nearly always serves.
func (m *Model[S]) allowsReturnOrder(h *History) bool {
	state := m.Init
	for _, n := range h.returned {
		next, ok := m.Step(state, h.calls[n].Op)
		if !ok {
			return false
		}
		state = next
	}
	return true
}

func (m *Model[S]) search(h *History) bool {
	ops := make([]porcupine.Operation, len(h.calls))
	for i, c := range h.calls {
		ops[i] = porcupine.Operation{Input: c.Op, Call: c.begin, Return: c.end}
	}
	return porcupine.CheckOperations(porcupine.Model{
		Init: func() any { return m.Init },
		Step: func(state, input, _ any) (bool, any) {
			next, ok := m.Step(state.(S), input.(Op))
			return ok, next
		},
	}, ops)
}

func (h *History) key() string {
	var b []byte
	for _, c := range h.calls {
		ok := int64(0)
		if c.OK {
			ok = 1
		}
		for _, v := range [...]int64{int64(c.Kind), int64(c.Arg), int64(c.Arg2), int64(c.Result), ok, c.begin, c.end} {
			b = binary.AppendVarint(b, v)
		}
	}
	return string(b)
}
