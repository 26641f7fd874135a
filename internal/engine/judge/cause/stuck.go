package cause

import (
	"slices"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// sleeper is a call that is asleep at the end.
type sleeper struct {
	*call
	// wait is its last step, and test the last that it made before.
	wait, test int
	object     int32
}

func (a *analysis) asleep(c *call) (s sleeper, ok bool) {
	wait := a.finalIn(c, func(e *stress.Event) bool { return e.Action.Operation() })
	if !c.open() || wait == none || !is(stress.Sleeps, stress.Blocks)(&a.Events[wait]) {
		return s, false
	}
	return sleeper{c, wait, a.lastIn(c, wait, is(stress.Tests)), a.Events[wait].Object}, true
}

// stuck asks why the threads of a deadlock were never woken.
func (a *analysis) stuck() {
	if a.Kind != stress.Deadlock {
		return
	}
	for n, c := range a.subjects() {
		if s, ok := a.asleep(c); ok {
			first := len(a.clues)
			a.holder(s)
			a.misdirected(s)
			a.skippedWake(s)
			a.missingWake(s)
			a.ownCondition(s)
			for i := first; i < len(a.clues); i++ {
				a.clues[i].weight -= float64(n) / 4
			}
		}
	}
	for _, c := range a.recent() {
		if s, ok := a.asleep(c); ok {
			a.suspect(a.blame("", weak+0.5, s.wait), "%s waits here, and nothing wakes it", a.who(c))
		}
	}
}

// taker returns the event by which what a sleeper waits for was taken, if nobody has given it back since.
func (a *analysis) taker(s sleeper) int {
	i := a.last(len(a.Events), func(e *stress.Event) bool { return e.Object == s.object && (takes(e) || e.Action == stress.Releases) })
	if i == none || !takes(&a.Events[i]) {
		return none
	}
	return i
}

// holder blames whoever has the lock or the permit that s waits for.
func (a *analysis) holder(s sleeper) {
	took := a.taker(s)
	if took == none {
		return
	}
	holder, what := a.callOf(took), quote(a.site(took).Object)
	if other, ok := a.asleep(holder); ok {
		switch {
		case holder == s.call:
			a.suspect(a.blame(SleepsHolding, strong, s.wait, took), "%s waits here for %s, which it took itself on %s", a.name(took), what, a.where(a.line(took)))
		case a.inCycle(s):
			a.suspect(a.blame(LockCycle, strong+1, s.wait, took, other.wait),
				"%s waits here for what %s took on %s, and the waits form a cycle", a.name(s.wait), a.name(took), a.where(a.line(took)))
		default:
			a.suspect(a.blame(SleepsHolding, likely+0.6, other.wait, took), "%s sleeps here while it holds %s, which %s needs", a.name(took), what, a.name(s.wait))
		}
		return
	}
	if holder.open() {
		return
	}
	if later, ok := a.asleep(a.lastCall(holder.thread)); ok && later.call != s.call && later.object != s.object {
		a.suspect(a.blame(SleepsHolding, likely, later.wait, took), "%s sleeps here while it holds %s, which %s needs", a.name(took), what, a.name(s.wait))
	}
	exit := a.exit(holder)
	function := a.statements(func(st *outline.Statement) bool {
		return exit != none && st.Function == a.code.Statements[exit].Function
	})
	if a.performs(function, []string{"Unlock", "V", "Exit"}, a.variable(took)) && a.code.Statements[exit].Parent != none {
		a.suspect(clue{pattern: NeverReleased, weight: strong + 0.5, lines: []outline.Place{a.at(exit), a.line(took)}, events: []int{took}},
			"%s returns here with %s, which it took on %s", a.who(holder), what, a.where(a.line(took)))
		return
	}
	c := a.blame("", possible+0.8, took)
	c.lines = append(c.lines, a.at(exit))
	a.suspect(c, "%s takes %s here, and it is never given back for %s", a.who(holder), what, a.name(s.wait))
}

func (a *analysis) inCycle(s sleeper) bool {
	at := s
	for range 64 {
		took, ok := a.taker(at), false
		if took == none {
			return false
		}
		if at, ok = a.asleep(a.callOf(took)); !ok || at.call == s.call {
			return ok
		}
	}
	return false
}

// misdirected blames the wake-ups that came too soon for s, or went to others.
func (a *analysis) misdirected(s sleeper) {
	first, found := a.nextIn(s.call, none, is(stress.Sleeps)), 0
	for i := len(a.Events) - 1; i > s.begin && found < 4; i-- {
		e := &a.Events[i]
		if e.Object != s.object || e.Thread == s.thread || e.Action != stress.Signals && e.Action != stress.Releases {
			continue
		}
		woken := a.woken(i)
		switch {
		case len(woken) == 0 && e.Action == stress.Signals && i < s.wait && i > a.lastIn(s.call, s.wait, is(stress.Tests, stress.Resumes)):
			before := a.lastIn(s.call, s.wait, func(e *stress.Event) bool { return e.Action.Operation() })
			c := a.blame(EarlyWakeUp, strong+1, s.wait, before)
			if c.events = append(c.events, i); e.Name == "FutexWake()" {
				c.weight = likely // FutexWait's comparison is there to allow for this
			}
			a.suspect(c, "%s's wake-up on %s comes just before %s sleeps here, and is lost", a.name(i), a.where(a.line(i)), a.name(s.wait))
		case len(woken) == 0 || i < first || slices.Contains(woken, s.thread) || e.Name == "Broadcast()":
			continue
		case a.sleepsAgain(woken[0], i) && e.Action == stress.Signals:
			a.suspect(a.blame(WrongWaiter, strong+0.2-float64(found)/10, i), "it wakes %s, who has to wait again, and not %s, who could go on", a.Threads[woken[0]], a.name(s.wait))
		case e.Action == stress.Signals:
			a.suspect(a.blame(TooFewWoken, likely-0.3-float64(found)/10, i), "it wakes %s, and leaves %s asleep", a.Threads[woken[0]], a.name(s.wait))
		default:
			a.suspect(a.blame("", possible, i), "its permit goes to %s, and none comes for %s", a.Threads[woken[0]], a.name(s.wait))
		}
		found++
	}
}

// sleepsAgain reports whether a thread that an event woke goes back to sleep in the same call.
func (a *analysis) sleepsAgain(thread int32, wake int) bool {
	next := a.between(wake, len(a.Events), func(e *stress.Event) bool {
		return e.Thread == thread && (e.Action == stress.Sleeps || e.Action == stress.Returns)
	})
	return next != none && a.Events[next].Action == stress.Sleeps
}

// skippedWake blames the tests that kept other calls from waking s, and what misled them.
func (a *analysis) skippedWake(s sleeper) {
	var sites []int32
	on := a.variable(s.wait)
	if a.Events[s.wait].Name != "Wait()" && a.Events[s.wait].Name != "P()" {
		on = ""
	}
	for i := len(a.Events) - 1; i > max(s.begin, len(a.Events)-lately) && len(sites) < 3; i-- {
		e := &a.Events[i]
		if e.Action != stress.Tests || e.Thread == s.thread || slices.Contains(sites, e.Site) || !a.performs(a.skipped(i), waking, on) {
			continue
		}
		weight := likely + 0.2 - float64(len(sites))/5
		sites = append(sites, e.Site)
		misled := false
		for _, read := range a.seen(i) {
			// Whoever last wrote what it saw should have left a sign of the sleeper there.
			if w := a.writer(read); w > s.begin && a.callOf(w) != a.callOf(i) && a.callOf(w) != s.call {
				misled = true
				c := a.blame(SkippedWakeUp, weight+0.2, w)
				c.events = append(c.events, i)
				a.suspect(c, "it leaves %s at %s while %s waits, so the test on %s finds nobody to wake",
					quote(a.site(w).Object), a.Events[w].Value, a.name(s.wait), a.where(a.line(i)))
			} else if a.line(read) != a.line(i) {
				a.suspect(a.blame("", weight-0.6, read), "the test on %s goes by what is read here", a.where(a.line(i)))
			} else if w > s.begin && a.callOf(w) == a.callOf(i) {
				a.suspect(a.blame("", possible, w), "the test on %s goes by what is stored here", a.where(a.line(i)))
			}
		}
		if misled {
			weight -= 0.2
		}
		a.suspect(a.blame(SkippedWakeUp, weight, i), "because of this test, %s does not wake %s", a.who(a.callOf(i)), a.name(s.wait))
	}
}

// missingWake blames a call that changed what s had tested, and told nobody there.
func (a *analysis) missingWake(s sleeper) {
	tells := func(e *stress.Event) bool {
		return e.Action == stress.Signals || e.Action == stress.Releases && e.Name == "V()"
	}
	for n, c := range a.recent() {
		if c.end < s.wait || n > 8 || a.finalIn(c, func(e *stress.Event) bool { return tells(e) && e.Object == s.object }) != none {
			continue
		}
		if a.finalIn(c, is(stress.Tests)) != none && slices.ContainsFunc(c.tail(), func(i int) bool {
			return a.Events[i].Action == stress.Tests && a.performs(a.skipped(i), waking, a.variable(s.wait))
		}) {
			continue
		}
		change := none
		for _, read := range a.seen(s.test) {
			change = max(change, a.finalIn(c, changing(a.Events[read].Object)))
		}
		other := a.finalIn(c, func(e *stress.Event) bool {
			return tells(e) && a.lastIn(c, c.end, func(t *stress.Event) bool { return takes(t) && t.Object == e.Object }) == none
		})
		switch {
		case other != none && (change != none || s.test == none):
			a.suspect(a.blame(MissingWakeUp, likely-0.1, other, change), "the wake-up of %s does not go to %s, where %s waits", a.who(c), quote(a.site(s.wait).Object), a.name(s.wait))
		case change != none:
			found := a.blame(MissingWakeUp, likely, change)
			found.lines = append(found.lines, a.at(a.exit(c)))
			a.suspect(found, "%s changes %s, which %s is waiting on, and does not wake it", a.who(c), quote(a.site(change).Object), a.name(s.wait))
		default:
			a.suspect(clue{weight: possible - 0.5, lines: []outline.Place{a.at(a.exit(c))}}, "%s ends here without having woken %s", a.who(c), a.name(s.wait))
		}
	}
}

// ownCondition blames the test that sent s to sleep, and the values that it saw.
func (a *analysis) ownCondition(s sleeper) {
	// If no call has been made since, none can have failed to wake it.
	alone := a.between(s.wait, len(a.Events), func(e *stress.Event) bool { return e.Action == stress.Returns }) == none
	weight := possible - 0.3
	if alone {
		weight = likely - 0.2
	}
	if s.test == none {
		lines := append(a.lines(s.wait), a.initializers(a.variable(s.wait))...)
		a.suspect(clue{weight: weight - 0.6, lines: lines}, "%s waits here, and nothing wakes it", a.who(s.call))
		return
	}
	if woke := a.lastIn(s.call, s.test, is(stress.Resumes)); woke != none && !a.Events[woke].Injected {
		a.suspect(a.blame("", max(weight, likely-0.1), s.test), "%s is woken, and this test sends it back to sleep", a.who(s.call))
	} else {
		a.suspect(a.blame("", weight, s.test), "this test sends %s to sleep", a.who(s.call))
	}
	for _, read := range a.seen(s.test) {
		what := quote(a.site(read).Object)
		if w := a.writer(read); w != none {
			a.suspect(a.blame("", weight-0.7, w), "it stores the value of %s that sends %s to sleep", what, a.name(read))
		} else {
			a.suspect(clue{weight: weight - 0.9, lines: a.initializers(a.variable(read))}, "it gives %s the value that sends %s to sleep", what, a.name(read))
		}
	}
}
