package cause

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// These failures point at their own lines, or at a declaration.

func (a *analysis) copiedReceiver() {
	copies := func(f outline.Function) clue {
		return clue{pattern: CopiedReceiver, weight: certain + 1, lines: []outline.Place{f.Place}}
	}
	for i := range a.Events {
		if !a.Events[i].Races || a.site(i).Role != stress.Copy {
			continue
		}
		for _, f := range a.code.Functions {
			if f.Name == a.site(i).Into && f.Copies != "" {
				a.suspect(copies(f), "%s has a value receiver, so each call copies all of %s before it takes any lock", quote(f.Name), quote(f.Copies))
			}
		}
	}
	entered := a.entered()
	for n, f := range a.code.Functions {
		if f.Loses && slices.ContainsFunc(a.code.Statements, func(s outline.Statement) bool { return s.Function == n && entered[s.Block] > 0 }) {
			a.suspect(copies(f), "%s has a value receiver, so it locks or changes a copy of %s that no other call sees", quote(f.Name), quote(f.Copies))
		}
	}
}

func (a *analysis) panicked() {
	if a.Kind != stress.Panic {
		return
	}
	c, at := a.subject, outline.Place{File: a.Site.File, Line: a.Site.Line}
	op := a.finalIn(c, func(e *stress.Event) bool { return e.Action.Operation() })
	if op != none && a.Events[op].Name == "Wait()" && a.Events[op].Action == stress.Operates {
		if held := a.held(c, op); len(held) > 0 {
			a.otherMutex(op, held[len(held)-1])
			return
		}
	}
	// A panic of the student's own only notices that something has gone wrong.
	s, weight := a.starts[at], float64(likely)
	test := a.finalIn(c, is(stress.Tests))
	if len(s) > 0 && a.performs(s, []string{"panic"}, "") && test != none {
		weight = weak
		for _, read := range a.seen(test) {
			a.suspect(a.blame("", possible, a.writer(read)), "it stores the value of %s that the check on %s rejects", quote(a.site(read).Object), a.where(a.line(test)))
		}
		for _, other := range a.recent() {
			a.passedTests(other, possible)
		}
	}
	a.suspect(clue{weight: weight, lines: []outline.Place{at}}, "this is where %s panics", a.who(c))
	for _, i := range c.tail() {
		if a.Events[i].Action.Sees() && a.line(i) == at {
			a.suspect(a.blame("", possible, a.writer(i)), "it stores the value of %s that %s fails on", quote(a.site(i).Object), a.where(at))
		}
	}
	if op != none && a.Events[op].Name == "Unlock()" {
		earlier := a.last(op, func(e *stress.Event) bool { return e.Action == stress.Releases && e.Name == "Unlock()" })
		a.suspect(a.blame("", likely-0.5, earlier), "it has already unlocked the mutex")
	}
}

func (a *analysis) otherMutex(wait, lock int) {
	cond, c := a.variable(wait), a.blame(OtherMutex, certain)
	for _, s := range a.code.Statements {
		if slices.Contains(s.Sets, cond) || slices.Contains(s.Sets, ".L") && slices.Contains(s.Uses, cond) {
			c.lines = append(c.lines, s.Place)
		}
	}
	c.lines, c.events = append(c.lines, a.line(wait), a.line(lock)), []int{lock, wait}
	a.suspect(c, "%s is a Cond on another mutex than %s, which is the one that %s locks",
		quote(a.site(wait).Object), quote(a.site(lock).Object), a.where(a.line(lock)))
}

func (a *analysis) leak() {
	if a.Kind != stress.Leak {
		return
	}
	origin := outline.Place{File: a.Site.File, Line: a.Site.Line}
	wait := a.finalIn(a.subject, func(e *stress.Event) bool { return e.Action.Operation() })
	loop := a.at(a.around(a.statement(wait), outline.Loop))
	started := a.last(len(a.Events), func(e *stress.Event) bool { return e.Action == stress.Starts && a.placeOf(e) == origin })
	for _, c := range a.recent() {
		if c.method() == "Close" {
			a.suspect(clue{pattern: EndlessHelper, weight: certain, lines: []outline.Place{a.at(a.exit(c)), loop, origin}, events: []int{started, wait}},
				"Close returns here, and the goroutine of %s has not ended", a.where(origin))
			return
		}
	}
	a.suspect(clue{pattern: EndlessHelper, weight: certain, lines: []outline.Place{origin, loop}, events: []int{started}}, "nothing ends the goroutine that it starts")
}

func (a *analysis) race() {
	var accesses []int
	for i, e := range a.Events {
		if e.Races && e.Site != 0 {
			accesses = append(accesses, i)
		}
	}
	// The likelier fault is the access that holds less, then the plain one, then the write.
	exposure := func(i int) (n int) {
		for _, worse := range []bool{!a.guarded(i), !a.Events[i].Action.Operation(), a.Events[i].Action.Sets()} {
			if n *= 2; worse {
				n++
			}
		}
		return n
	}
	if len(accesses) == 2 && exposure(accesses[1]) >= exposure(accesses[0]) {
		slices.Reverse(accesses)
	}
	for n, i := range accesses {
		verb, other := "reads", a.Threads[a.Subjects[0]]
		if other == a.name(i) {
			other = a.Threads[a.Subjects[len(a.Subjects)-1]]
		}
		if a.Events[i].Action.Sets() {
			verb = "writes"
		}
		c := a.blame(Unguarded, strong+0.5-float64(n), i)
		switch released := a.lastIn(a.callOf(i), i, is(stress.Releases, stress.Stores)); {
		case a.guarded(i):
			a.suspect(c, "%s %s %s here, and what it holds does not keep %s out", a.name(i), verb, quote(a.site(i).Object), other)
		case released != none:
			c.lines, c.events = append(c.lines, a.line(released)), append(c.events, released)
			a.suspect(c, "%s %s %s here, after %s on %s has let others in", a.name(i), verb, quote(a.site(i).Object), quote(a.site(released).Text), a.where(a.line(released)))
		default:
			a.suspect(c, "%s %s %s here, with nothing to keep %s out", a.name(i), verb, quote(a.site(i).Object), other)
		}
	}
}

// guarded reports whether a thread holds a lock, or a guard that it has won, at an event.
func (a *analysis) guarded(event int) bool {
	c := a.callOf(event)
	won := a.lastIn(c, event, func(e *stress.Event) bool { return e.Action == stress.Updates && e.Old == "0" && e.Value == "1" })
	if won != none && a.lastIn(c, event, setting(a.Events[won].Object)) == won && a.lastIn(c, event, is(stress.Sleeps)) < won {
		return true
	}
	return len(a.held(c, event)) > 0
}

// packageState blames a package variable that two instances have both used.
func (a *analysis) packageState() {
	var made []*call
	for _, c := range a.calls {
		if c.method() == "New" {
			made = append(made, c)
		}
	}
	if len(made) < 2 {
		return
	}
	entered := a.entered()
	var globals []outline.Name
	users := map[outline.Name][]*outline.Statement{}
	for i := range a.code.Statements {
		s := &a.code.Statements[i]
		for _, name := range s.Uses {
			if a.code.Variables[name].Global && entered[s.Block] > 0 {
				if users[name] = append(users[name], s); len(users[name]) == 1 {
					globals = append(globals, name)
				}
			}
		}
	}
	for _, name := range globals {
		c, inNew, byThread := clue{pattern: PackageState, weight: strong + 1}, false, false
		var writers, readers []outline.Place
		for _, s := range users[name] {
			acted := slices.ContainsFunc(s.Calls, func(c outline.Call) bool { return c.On == name && c.Name != "len" })
			switch {
			case a.code.Functions[s.Function].Name == "New":
				inNew, writers = true, slices.Insert(writers, 0, s.Place)
			case acted || slices.Contains(s.Sets, name):
				writers = append(writers, s.Place)
			default:
				readers = append(readers, s.Place)
			}
		}
		// A table with an entry for each thread has to be shared by all instances.
		for i, e := range a.Events {
			byThread = byThread || e.Action == stress.Writes && e.Value == "" && strings.HasPrefix(a.site(i).Text, string(name)+"[") && a.usesThreads()
		}
		if len(writers) == 0 || byThread && !inNew {
			continue
		}
		c.lines = slices.Concat([]outline.Place{a.code.Variables[name].Place}, writers, readers)
		a.suspect(c, "%s is a package variable, so both instances use the same one", quote(name))
	}
}

func (a *analysis) usesThreads() bool {
	return a.performs(a.statements(func(*outline.Statement) bool { return true }), []string{"SetPriority"}, "")
}

// needlessCall blames a futex call that was priced.
func (a *analysis) needlessCall() {
	if a.Kind != stress.Cost || a.subject.open() && len(a.subject.steps) > 0 {
		return
	}
	op := a.last(len(a.Events), func(e *stress.Event) bool { return strings.HasPrefix(e.Name, "Futex") && e.Action.Operation() })
	if op == none {
		return
	}
	c := a.blame("", strong, op)
	c.lines = append(c.lines, a.guard(op))
	for _, read := range a.seen(a.lastIn(a.callOf(op), op, is(stress.Tests))) {
		c.lines = append(c.lines, a.line(a.writer(read)))
	}
	a.suspect(c, "%s makes this futex call though no thread has had to wait", a.who(a.callOf(op)))
}

// lastResort blames where the failure shows.
func (a *analysis) lastResort() {
	a.suspect(clue{weight: weak - 1, lines: []outline.Place{{File: a.Site.File, Line: a.Site.Line}}}, "this is where the failure shows")
	for n, c := range a.recent() {
		if n < 2 && c.method() != "New" {
			a.suspect(a.blame("", weak-1, a.finalIn(c, is(stress.Tests))), "it is the last thing that %s tests", a.who(c))
			a.suspect(clue{weight: weak - 1.5, lines: []outline.Place{a.at(a.exit(c))}}, "%s gets as far as this", a.who(c))
		}
	}
}
