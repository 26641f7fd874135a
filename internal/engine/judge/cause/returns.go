package cause

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// wrongReturn asks why a call returned when it must not have, or with a wrong result.
func (a *analysis) wrongReturn() {
	c := a.subject
	if a.Kind != stress.Invariant && a.Promise != stress.Visibility || c.open() {
		return
	}
	weight := possible + 0.7
	if result := a.Events[c.end].Outcome; result != "" {
		a.wrongResult(c, result)
		weight = possible
	}
	a.passedTests(c, weight)
	a.passedWaits(c, weight)
	for i := max(0, len(a.Events)-200); i < len(a.Events); i++ {
		a.overwrite(i, possible+0.4)
	}
	for _, took := range a.held(c, c.end) {
		if a.Events[took].Name == "DisableInterrupts()" && a.finalIn(c, func(e *stress.Event) bool { return e.Name == "RestoreInterrupts()" }) == none {
			a.suspect(clue{pattern: NeverReleased, weight: strong + 1, lines: []outline.Place{a.at(a.exit(c)), a.line(took)}, events: []int{took}},
				"%s returns here with interrupts off", a.who(c))
		}
	}
	a.suspect(clue{weight: possible - 0.4, lines: []outline.Place{a.at(a.exit(c))}}, "%s ends here", a.who(c))
	// The other party may be the one that should have waited, or have kept what it gave back.
	for _, other := range a.subjects()[1:] {
		a.passedTests(other, possible-0.3)
		a.suspect(a.blame("", possible-0.3, a.finalIn(other, func(e *stress.Event) bool { return e.Name == "V()" })), "%s lets others in here", a.who(other))
	}
}

// passedTests blames the tests that spared a call its wait, and the stores that they saw.
func (a *analysis) passedTests(c *call, weight float64) {
	var sites []int32
	for _, i := range slices.Backward(c.tail()) {
		e := &a.Events[i]
		if e.Action != stress.Tests || slices.Contains(sites, e.Site) {
			continue
		}
		if s := a.statement(i); s == none || !a.performs(a.skipped(i), waiting, "") && (e.Holds || a.code.Statements[s].Kind != outline.Loop) {
			continue
		}
		sites = append(sites, e.Site)
		a.suspect(a.blame("", weight, i), "this test lets %s go on", a.who(c))
		for _, read := range a.seen(i) {
			what := quote(a.site(read).Object)
			if w := a.writer(read); w != none {
				found := a.blame("", weight-0.3, w)
				found.events = append(found.events, i)
				a.suspect(found, "it stores the value of %s that lets %s go on", what, a.who(c))
			} else {
				a.suspect(clue{weight: weight - 1.2, lines: a.initializers(a.variable(read))}, "it gives %s the value that lets %s go on", what, a.who(c))
			}
		}
		weight -= 0.3
	}
}

// passedWaits blames whoever woke a call, or left it a permit.
func (a *analysis) passedWaits(c *call, weight float64) {
	for _, i := range c.tail() {
		switch e := &a.Events[i]; {
		case e.Action == stress.Resumes && a.waker(i) != none:
			waker := a.waker(i)
			found := a.blame("", weight+0.1, waker)
			found.lines = slices.Concat(a.callSites(waker), found.lines, []outline.Place{a.guard(waker), a.line(i)})
			a.suspect(found, "%s wakes %s here", a.who(a.callOf(waker)), a.name(i))
			for _, read := range a.seen(a.lastIn(a.callOf(waker), waker, is(stress.Tests))) {
				a.suspect(a.blame("", weight-0.5, a.writer(read)), "it stores the value of %s that has %s wake %s", quote(a.site(read).Object), a.name(waker), a.name(i))
			}
		case e.Action == stress.Acquires && e.Name == "P()":
			given := a.last(i, func(v *stress.Event) bool { return v.Action == stress.Releases && v.Object == e.Object })
			// A semaphore that serves as a mutex is seldom the one at fault.
			switch {
			case a.nextIn(c, i, func(v *stress.Event) bool { return v.Action == stress.Releases && v.Object == e.Object }) != none:
				a.suspect(a.blame("", weak, given), "it leaves the permit that %s takes", a.who(c))
			case given != none:
				found := a.blame("", weight, given, i)
				found.lines = slices.Concat(a.callSites(given), found.lines)
				a.suspect(found, "%s leaves here the permit that lets %s go on", a.who(a.callOf(given)), a.who(c))
			default:
				a.suspect(clue{weight: weight, lines: append(a.initializers(a.variable(i)), a.line(i)), events: []int{i}},
					"%s starts with a permit that lets %s go on", quote(a.site(i).Object), a.who(c))
			}
		}
	}
}

// wrongResult follows a result back to where it was read, and stored.
func (a *analysis) wrongResult(c *call, result string) {
	value, _, _ := strings.Cut(result, ",")
	exit := a.exit(c)
	a.suspect(clue{weight: possible + 0.2, lines: []outline.Place{a.at(exit)}}, "%s returns %s here", a.who(c), result)
	read := a.finalIn(c, func(e *stress.Event) bool { return e.Action.Sees() && e.Value == value && a.feeds(e, exit) })
	if read == none {
		a.suspect(a.blame("", possible+0.5, a.finalIn(c, is(stress.Tests))), "this test decides that %s returns %s", a.who(c), result)
	} else {
		a.suspect(a.blame("", possible+0.8, read), "%s gets its %s here", a.who(c), value)
		if w := a.last(read, setting(a.Events[read].Object)); w != none {
			a.overwrite(w, likely-0.2)
			a.suspect(a.blame("", possible+0.3, w), "it stores the %s that %s returns", value, a.who(c))
		}
		// The index that chose the value.
		for _, i := range c.tail() {
			if i < read && a.line(i) == a.line(read) && a.Events[i].Action.Sees() {
				a.suspect(a.blame("", possible-0.2, a.writer(i)), "it sets %s, which decides what %s returns", quote(a.site(i).Object), a.who(c))
			}
		}
	}
	for _, other := range a.recent() {
		a.droppedItem(other)
	}
}

// overwrite blames a write if what another call had stored there was never read.
func (a *analysis) overwrite(w int, weight float64) {
	e := &a.Events[w]
	if e.Action != stress.Writes || e.Old == e.Value {
		return
	}
	earlier := a.last(w, func(other *stress.Event) bool { return other.Object == e.Object && acts(other) })
	if earlier != none && a.Events[earlier].Action.Sets() && a.callOf(earlier) != a.callOf(w) && a.callOf(earlier).method() == a.callOf(w).method() {
		found := a.blame("", weight, w)
		found.events = append(found.events, earlier)
		a.suspect(found, "%s writes over the %s that %s stored, before anyone has read it", a.name(w), e.Old, a.name(earlier))
	}
}

// feeds reports whether an event is on the line of a return statement, or sets a variable that it uses.
func (a *analysis) feeds(e *stress.Event, exit int) bool {
	if exit == none || a.placeOf(e) == a.at(exit) || len(a.code.Statements[exit].Uses) == 0 && len(a.code.Statements[exit].Numbers) == 0 {
		return true
	}
	return slices.ContainsFunc(a.starts[a.placeOf(e)], func(s int) bool {
		return a.code.Statements[s].Function != a.code.Statements[exit].Function ||
			slices.ContainsFunc(a.locals(s), func(x outline.Name) bool { return slices.Contains(a.code.Statements[exit].Uses, x) })
	})
}

// droppedItem blames a call with an argument and no result that has returned without storing anything.
func (a *analysis) droppedItem(c *call) {
	if c.open() || strings.HasSuffix(c.name, "()") || c.method() == "New" || a.Events[c.end].Outcome != "" || len(c.steps) == 0 {
		return
	}
	if a.finalIn(c, func(e *stress.Event) bool { return e.Action.Sets() || e.Name == "send" }) == none {
		found := a.blame("", likely+0.4, a.finalIn(c, is(stress.Tests)))
		found.lines = append(found.lines, a.at(a.exit(c)))
		a.suspect(found, "after this test %s returns, and has stored nothing", a.who(c))
	}
}

// overtaken blames what lets others pass a thread that starves.
func (a *analysis) overtaken() {
	s, ok := a.asleep(a.subject)
	if a.Kind != stress.Starvation || !ok {
		return
	}
	a.suspect(a.blame("", possible-0.3, s.test), "this test keeps sending %s to sleep", a.who(s.call))
	for n, c := range a.recent() {
		if c.begin < s.begin || n > 8 {
			continue
		}
		a.passedTests(c, possible+0.5)
		for _, i := range c.tail() {
			if e := &a.Events[i]; e.Action == stress.Tests && a.performs(a.skipped(i), waking, a.variable(s.wait)) {
				a.suspect(a.blame("", possible+0.4, i), "because of this test, %s does not wake %s", a.who(c), a.name(s.wait))
			} else if woken := a.woken(i); e.Action.Operation() && len(woken) > 0 && !slices.Contains(woken, s.thread) {
				a.suspect(clue{weight: possible + 0.6, lines: a.callSites(i), events: []int{i}}, "it lets %s go ahead of %s", a.Threads[woken[0]], a.name(s.wait))
			}
		}
	}
}

// priorities blames the last changes of priority, and the tests that left one out.
func (a *analysis) priorities() {
	if a.Kind != stress.Invariant && a.Kind != stress.Starvation || !a.usesThreads() {
		return
	}
	weight := possible + 0.6
	for i := len(a.Events) - 1; i >= max(0, len(a.Events)-lately) && weight > possible; i-- {
		switch e := &a.Events[i]; {
		case e.Call == 0 || e.Site == 0:
			continue
		case e.Name == "SetPriority()":
			// The priority was worked out from the last ones that the call looked at.
			looked := a.lastIn(a.callOf(i), i, func(e *stress.Event) bool { return e.Name == "Priority()" })
			found := a.blame("", weight, i)
			found.lines = append(found.lines, a.guard(i), a.line(looked))
			a.suspect(found, "it %s, which is the last change of priority that %s makes", e.Outcome, a.who(a.callOf(i)))
			a.suspect(a.blame("", weight-0.3, looked), "the priority that %s sets comes from here", a.who(a.callOf(i)))
		case e.Action == stress.Tests && !e.Holds && a.performs(a.skipped(i), []string{"SetPriority"}, ""):
			a.suspect(a.blame("", weight, i), "because of this test, %s changes no more priorities", a.who(a.callOf(i)))
		default:
			continue
		}
		weight -= 0.3
	}
}
