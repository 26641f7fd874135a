// Package reporttest makes results for the tests of the reports.
package reporttest

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Secret occurs in every text of a hidden spec, and nowhere else.
const Secret = "classified"

// Nasty is text that a terminal, a CI runner, a browser or a spreadsheet would
// act on.
const Nasty = "=1+1\x1b[2J\u009b31m\r\x00\xff\u202e</script><img src=x onerror=\"document.title='ran'\">]]>\n" +
	"  ::warning::fake ##[error]fake %0A,\n````\n| a | [b](c)"

const file = "futexlock.go"

const source = `package futexlock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

// Mutex sleeps on held, and sets waiting to ask for a wake-up.
type Mutex struct {
	held    atomic.Uint32
	waiting atomic.Bool
}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() {
	for machine.TestAndSet(&m.held) != 0 {
		m.waiting.Store(true)
		machine.FutexWait(&m.held, 1)
	}
}

func (m *Mutex) Unlock() {
	m.held.Store(0)
	if m.waiting.Swap(false) {
		machine.FutexWake(&m.held, 1)
	}
}
`

// Right has full marks. Its last spec is hidden.
func Right(id string) result.Submission {
	sub := result.Submission{ID: id, Status: result.Graded, Score: new(100), Max: 100, Sources: []result.Source{{Name: file, Text: source}}}
	for _, s := range []result.Spec{
		{ID: "basics", Name: "locks and unlocks", Max: 10},
		{ID: "exclusion", Name: "lets one thread in at a time", Max: 25},
		{ID: "wakeup", Name: "wakes every sleeper", Max: 25},
		{ID: "wide", Name: "works with 40 threads", Max: 15},
		{ID: "sleeps", Name: "sleeps while it waits", Max: 15},
		{ID: Secret + "-id", Name: Secret + " name", Max: 10, Hidden: true},
	} {
		s.Result, s.Points, s.Schedules, s.Note = result.Pass, s.Max, 4120, "all 4,120 schedules with up to 2 preemptions"
		sub.Specs = append(sub.Specs, s)
	}
	return sub
}

// Fail makes the specs of sub at those indexes fail with f.
func Fail(sub result.Submission, f result.Failure, indexes ...int) result.Submission {
	for _, i := range indexes {
		spec := &sub.Specs[i]
		sub.Score = new(*sub.Score - spec.Points)
		spec.Result, spec.Points, spec.Note, spec.Failure = result.Fail, 0, "", new(f)
	}
	return sub
}

// Wrong scores 50: one deadlock costs two specs, and the hidden spec fails too.
func Wrong(id string) result.Submission {
	hidden := result.Failure{Kind: "cost", Message: Secret + " message", Trace: Secret + " trace", Hint: Secret + " hint", Replay: Secret, File: file, Line: 12}
	return Fail(Fail(Right(id), Deadlock(), 2, 3), hidden, 5)
}

// Deadlock is a lost wake-up between two threads.
func Deadlock() result.Failure {
	row := func(thread int, kind, text string, line int) result.Row {
		if line == 0 {
			return result.Row{Thread: thread, Kind: kind, Text: text}
		}
		return result.Row{Thread: thread, Kind: kind, Text: text, File: file, Line: line}
	}
	timeline := &result.Timeline{Threads: []string{"A", "B"}, Rows: []result.Row{
		row(0, "call", "Lock() returns", 0),
		row(1, "call", "Lock()", 0),
		row(1, "step", "TestAndSet(&m.held) = 1", 18),
		row(1, "step", "m.waiting.Store(true)", 19),
		row(1, "note", "-- preempted --", 0),
		row(0, "call", "Unlock()", 0),
		row(0, "step", "m.held.Store(0)", 25),
		row(0, "step", "m.waiting.Swap(false) = true", 26),
		row(0, "step", "FutexWake(&m.held, 1) woke 0", 27),
		row(0, "call", "Lock() returns", 0),
		row(1, "step", "FutexWait(&m.held, 1) sleeps", 20),
		row(0, "call", "Unlock()", 0),
		row(0, "step", "m.held.Store(0)", 25),
		row(0, "step", "m.waiting.Swap(false) = false", 26),
	}}
	trace := fmt.Sprintf("  %-40s%s\n", "A", "B")
	for _, r := range timeline.Rows {
		if r.Line > 0 {
			r.Text = fmt.Sprintf("  %d  %s", r.Line, r.Text)
		}
		trace += strings.Repeat(" ", 2+40*r.Thread) + r.Text + "\n"
	}
	return result.Failure{
		Kind: "deadlock", Message: "B sleeps in Lock, though the lock is free and nobody is left to wake it.",
		Trace: trace, Timeline: timeline, Replay: "3kq9x", File: file, Line: 20,
		Hint: "what tells Unlock that someone sleeps, and can it be cleared before they do?",
	}
}

// Rejected does not build.
func Rejected(id string) result.Submission {
	return result.Submission{
		ID: id, Status: result.Rejected, Score: new(0), Max: 100,
		Sources:  []result.Source{{Name: file, Text: strings.Replace(source, "m.held.Store", "m.hold.Store", 1)}},
		Problems: []result.Problem{{Kind: result.Build, Message: "m.hold undefined (type *Mutex has no field or method hold)", File: file, Line: 25}},
	}
}

// Broken has no score.
func Broken(id string) result.Submission {
	return result.Submission{ID: id, Status: result.Error, Max: 100, Error: "no space left on device"}
}

// Hostile has text wherever a student can put some.
func Hostile(text string) result.Submission {
	sub := Fail(Right(text), result.Failure{
		Kind: "panic", Message: text, Trace: text, Replay: "3kq9x", File: text, Line: 1,
		Timeline: &result.Timeline{Threads: []string{text}, Rows: []result.Row{{Kind: "print", Text: text, File: text, Line: 1}}},
	}, 1)
	sub.Student = &result.Student{Platform: "canvas", Name: text, UserID: "7"}
	sub.Sources = []result.Source{{Name: text, Text: "// " + text + "\n`" + text}}
	return sub
}

// Class is n mixed submissions from Canvas, called s01, s02 and so on. It is
// the same every time.
func Class(n int) []result.Submission {
	random := rand.New(rand.NewPCG(1, 2))
	spin := result.Failure{Kind: "busy-wait", Message: "B spins in Lock instead of sleeping.", Trace: "  B\n  Lock()\n", Replay: "77a", File: file, Line: 18}
	both := result.Failure{Kind: "invariant", Message: "A and B hold the lock together.", Trace: "  A\n  Lock() returns\n", Replay: "b2", File: file, Line: 18}
	makers := []func(string) result.Submission{
		Right, Wrong, Rejected, Broken, Right, Right,
		func(id string) result.Submission { return Fail(Right(id), spin, 4) },
		func(id string) result.Submission { return Fail(Right(id), both, 1, 3) },
		func(id string) result.Submission { return Fail(Wrong(id), spin, 4) },
	}
	class := make([]result.Submission, n)
	for i := range class {
		pick := i
		if i >= len(makers) {
			pick = []int{0, 0, 0, 0, 1, 1, 1, 2, 6, 6, 7, 8}[random.IntN(12)]
		}
		class[i] = makers[pick](fmt.Sprintf("s%02d", i+1))
		class[i].Student = &result.Student{Platform: "canvas", Name: fmt.Sprintf("Élève %d", i+1), UserID: strconv.Itoa(1001 + i), Late: i%17 == 1}
	}
	return class
}
