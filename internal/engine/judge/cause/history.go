package cause

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// none stands for an event or a statement that does not exist.
const none = -1

// lately is how many of the last events the costly searches look at.
const lately = 5000

// analysis is a record, ready for questions. Events and statements go by their indexes.
type analysis struct {
	*stress.Record
	code *outline.Outline
	// source has the lines that a reader can be sent to, and starts the statements on each.
	source map[outline.Place]bool
	starts map[outline.Place][]int
	// blocks has the statements of each.
	blocks map[int][]int

	calls []*call // by number
	// subject is the call that the failure is about, and may be empty.
	subject *call
	clues   []clue
}

// call is one call, or one goroutine.
type call struct {
	name       string // such as "Put(1)"
	thread     int32
	begin, end int
	// steps are its events, without those two.
	steps []int
}

func (c *call) method() string {
	name, _, _ := strings.Cut(c.name, "(")
	return name
}

func (c *call) open() bool { return c.end == none }

func analyse(r *stress.Record, code *outline.Outline) *analysis {
	a := &analysis{Record: r, code: code, source: map[outline.Place]bool{}, starts: map[outline.Place][]int{}, blocks: map[int][]int{}}
	files := map[string]bool{}
	for i, s := range code.Statements {
		a.source[s.Place], a.starts[s.Place], a.blocks[s.Block] = true, append(a.starts[s.Place], i), append(a.blocks[s.Block], i)
	}
	for _, f := range code.Functions {
		a.source[f.Place], files[f.File] = true, true
	}
	for _, v := range code.Variables {
		a.source[v.Place] = true
	}
	for _, s := range r.Program.Sites {
		if s.Text != "" && files[s.File] {
			a.source[outline.Place{File: s.File, Line: s.Line}] = true
		}
	}
	a.calls = []*call{{begin: none, end: none}}
	for i, e := range r.Events {
		for int(e.Call) >= len(a.calls) {
			a.calls = append(a.calls, &call{begin: none, end: none})
		}
		switch c := a.calls[e.Call]; {
		case e.Call == 0:
		case e.Action == stress.Calls:
			c.thread, c.name, c.begin = e.Thread, e.Name, i
		case e.Action == stress.Returns:
			c.end = i
		default:
			c.thread, c.steps = e.Thread, append(c.steps, i)
		}
	}
	if a.subject = a.calls[0]; len(r.Subjects) > 0 {
		a.subject = a.lastCall(r.Subjects[0])
	}
	return a
}

func (a *analysis) lastCall(thread int32) *call {
	for _, c := range slices.Backward(a.calls[1:]) {
		if c.thread == thread && (c.begin != none || len(c.steps) > 0) {
			return c
		}
	}
	return a.calls[0]
}

// subjects returns the last calls of the first few threads that the failure is about.
func (a *analysis) subjects() (calls []*call) {
	for _, thread := range a.Subjects[:min(len(a.Subjects), 3)] {
		calls = append(calls, a.lastCall(thread))
	}
	return calls
}

// recent returns the calls that ended last, or never did, the latest first.
func (a *analysis) recent() (calls []*call) {
	const most = 40
	for i := len(a.Events) - 1; i >= 0 && len(calls) < most; i-- {
		if c := a.callOf(i); c != a.calls[0] && !slices.Contains(calls, c) {
			calls = append(calls, c)
		}
	}
	return calls
}

func (a *analysis) callOf(i int) *call { return a.calls[a.Events[i].Call] }

// who names a call as a message does: "A's Put(1)".
func (a *analysis) who(c *call) string {
	if c.name == "" {
		return a.Threads[c.thread]
	}
	return a.Threads[c.thread] + "'s " + c.name
}

func (a *analysis) name(i int) string { return a.Threads[a.Events[i].Thread] }

func (a *analysis) site(i int) stress.Site {
	if i == none {
		return stress.Site{}
	}
	return a.Place(&a.Events[i])
}

func (a *analysis) placeOf(e *stress.Event) outline.Place {
	s := a.Place(e)
	return outline.Place{File: s.File, Line: s.Line}
}

func (a *analysis) line(i int) outline.Place {
	if i == none {
		return outline.Place{}
	}
	return a.placeOf(&a.Events[i])
}

func (a *analysis) lines(events ...int) (lines []outline.Place) {
	for _, i := range events {
		lines = append(lines, a.line(i))
	}
	return lines
}

// blame is a clue against the lines of some events, which the trace then shows.
func (a *analysis) blame(pattern Pattern, weight float64, events ...int) clue {
	return clue{pattern: pattern, weight: weight, lines: a.lines(events...), events: events}
}

type filter func(e *stress.Event) bool

func is(actions ...stress.Action) filter {
	return func(e *stress.Event) bool { return slices.Contains(actions, e.Action) }
}

// last returns the latest event before another that matches.
func (a *analysis) last(before int, matches filter) int {
	for i := before - 1; i >= 0; i-- {
		if matches(&a.Events[i]) {
			return i
		}
	}
	return none
}

// between returns the first event between two others that matches.
func (a *analysis) between(after, before int, matches filter) int {
	for i := after + 1; i < before; i++ {
		if matches(&a.Events[i]) {
			return i
		}
	}
	return none
}

// lastIn is last for the steps of one call.
func (a *analysis) lastIn(c *call, before int, matches filter) int {
	n, _ := slices.BinarySearch(c.steps, before)
	for _, i := range slices.Backward(c.steps[:n]) {
		if matches(&a.Events[i]) {
			return i
		}
	}
	return none
}

func (a *analysis) finalIn(c *call, matches filter) int { return a.lastIn(c, len(a.Events), matches) }

// nextIn returns the first step of a call after an event that matches.
func (a *analysis) nextIn(c *call, after int, matches filter) int {
	n, _ := slices.BinarySearch(c.steps, after+1)
	for _, i := range c.steps[n:] {
		if matches(&a.Events[i]) {
			return i
		}
	}
	return none
}

// tail returns the last steps of a call, which is all of a short one.
func (c *call) tail() []int { return c.steps[max(0, len(c.steps)-200):] }

func setting(object int32) filter {
	return func(e *stress.Event) bool { return e.Action.Sets() && e.Object == object }
}

func changing(object int32) filter {
	return func(e *stress.Event) bool {
		return e.Action.Sets() && e.Object == object && (e.Old != e.Value || e.Value == "")
	}
}

func acts(e *stress.Event) bool {
	return e.Action.Operation() || e.Action == stress.Writes || e.Action == stress.Reads
}

// writer returns the event that stored what an event saw.
func (a *analysis) writer(read int) int { return a.last(read, changing(a.Events[read].Object)) }

// seen returns the reads that a test rests on: those of its own line and of the functions that
// it calls or, if it only tests variables of its own, those that gave them their values.
func (a *analysis) seen(test int) (reads []int) {
	if test == none {
		return nil
	}
	c, s := a.callOf(test), a.statement(test)
	n, _ := slices.BinarySearch(c.steps, test)
	steps := c.steps[max(0, n-40):n]
	for _, i := range slices.Backward(steps) {
		e := &a.Events[i]
		inner := s != none && a.statement(i) != none && a.callsFunction(s, a.code.Statements[a.statement(i)].Function)
		if a.line(i) == a.line(test) && e.Action == stress.Tests || a.line(i) != a.line(test) && !inner && acts(e) {
			break
		}
		if e.Action.Sees() {
			reads = append(reads, i)
		}
	}
	for _, i := range slices.Backward(steps) {
		if from := a.statement(i); len(reads) == 0 && a.Events[i].Action.Sees() && s != none && from != none &&
			slices.ContainsFunc(a.locals(from), func(x outline.Name) bool { return slices.Contains(a.code.Statements[s].Uses, x) }) {
			reads = append(reads, i)
		}
	}
	return reads
}

// woken returns the threads that an operation woke.
func (a *analysis) woken(op int) (threads []int32) {
	for i := op - 1; i >= 0 && a.Events[i].Action == stress.Rouses && a.Events[i].Thread == a.Events[op].Thread; i-- {
		threads = append(threads, a.Events[i].Object)
	}
	return threads
}

// waker returns the operation that ended a sleep.
func (a *analysis) waker(resumes int) int {
	thread := a.Events[resumes].Thread
	i := a.last(resumes, func(e *stress.Event) bool {
		return e.Action == stress.Rouses && e.Object == thread || e.Action == stress.Sleeps && e.Thread == thread
	})
	if i == none || a.Events[i].Action != stress.Rouses {
		return none
	}
	return a.nextIn(a.callOf(i), i, func(e *stress.Event) bool { return e.Action.Operation() })
}

// takes reports whether an event leaves its thread holding a lock or a permit.
func takes(e *stress.Event) bool {
	return e.Action == stress.Acquires || e.Action == stress.Resumes && (e.Name == "P()" || e.Name == "Enter()")
}

// held returns the events by which a call took what it still holds at another.
func (a *analysis) held(c *call, at int) (taken []int) {
	for _, i := range c.steps {
		switch e := &a.Events[i]; {
		case i >= at:
			return taken
		case takes(e):
			taken = append(taken[max(0, len(taken)-8):], i)
		case e.Action == stress.Releases:
			taken = slices.DeleteFunc(taken, func(j int) bool { return a.Events[j].Object == e.Object })
		}
	}
	return taken
}
