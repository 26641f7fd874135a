package cause

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// gap is a stretch of a call in which other threads ran. A schedule has been shrunk, so the
// fault needs each preemption that is left in it.
type gap struct {
	*call
	// from and to are the steps on either side, and before and after those that did something.
	from, to      int
	before, after int
	slept         bool
}

func (a *analysis) gaps() {
	const most = 12
	var gaps []gap
	for _, c := range a.recent() {
		steps := c.tail()
		for n := len(steps) - 1; n >= 0 && len(gaps) < 4*most; n-- {
			g := gap{call: c, from: steps[n], to: len(a.Events)}
			if n+1 < len(steps) {
				g.to = steps[n+1]
			} else if !c.open() {
				continue
			}
			if g.to > g.from+1 {
				g.before = a.lastIn(c, g.from+1, func(e *stress.Event) bool {
					// To read b.c on the way to b.c.Wait() is part of that step.
					return acts(e) && e.Action != stress.Blocks && (e.Action != stress.Reads || !strings.HasPrefix(a.site(g.from).Text, a.Place(e).Text+"."))
				})
				g.after = a.nextIn(c, g.from, acts)
				g.slept = a.Events[g.from].Action == stress.Sleeps
				gaps = append(gaps, g)
			}
		}
	}
	for _, g := range gaps {
		if g.before == none {
			continue
		}
		a.staleLocal(g)
		if !g.slept {
			a.checkThenAct(g)
			a.earlyRelease(g)
			a.preempted(g)
		}
	}
}

// overwritten returns the write by which another thread changed, during a gap, what a step saw.
func (a *analysis) overwritten(g gap, read int) int {
	e := &a.Events[read]
	if !e.Action.Sees() || e.Action == stress.Misses || a.lastIn(g.call, g.to, func(later *stress.Event) bool {
		return later.Object == e.Object && (later.Action.Sees() && later.Site == e.Site || later.Action.Sets())
	}) != read {
		return none
	}
	return a.between(g.from, g.to, changing(e.Object))
}

func (g gap) earlier() []int {
	n, _ := slices.BinarySearch(g.steps, g.from+1)
	return g.steps[max(0, n-40):n]
}

func (g gap) later() []int {
	n, _ := slices.BinarySearch(g.steps, g.to)
	return g.steps[n:min(len(g.steps), n+200)]
}

// staleLocal blames a variable that was read before a gap, and used after it though its source had changed.
func (a *analysis) staleLocal(g gap) {
	for _, read := range g.earlier() {
		s := a.statement(read)
		if s == none || len(a.locals(s)) == 0 || a.Events[read].Action == stress.Updates {
			continue
		}
		change := a.overwritten(g, read)
		if change == none || a.nextIn(g.call, g.from, func(e *stress.Event) bool { return e.Site == a.Events[read].Site && e.Action.Sees() }) != none {
			continue
		}
		local, source := a.locals(s)[0], a.variable(read)
		for _, use := range a.ran(g.later()) {
			user := &a.code.Statements[use]
			if use == s || !slices.Contains(user.Uses, local) {
				continue
			}
			used := a.nextIn(g.call, g.from, func(e *stress.Event) bool { return acts(e) && a.placeOf(e) == user.Place && e.Action != stress.Reads })
			missed := a.nextIn(g.call, g.from, func(e *stress.Event) bool { return e.Action == stress.Misses && a.placeOf(e) == user.Place })
			// To compare the two is to look again, unless the comparison fails for ever.
			if slices.Contains(user.Uses, source) && !slices.Contains(user.Sets, source) && (missed == none || !g.open()) {
				break
			}
			c := clue{pattern: StaleValue, weight: likely + 0.5, lines: []outline.Place{a.line(read), user.Place}, events: []int{read, change, used}}
			switch {
			case missed != none:
				c.weight = certain - 1
				a.suspect(c, "%s is read once, and %s goes on using it after %s has changed %s", quote(local), a.where(user.Place), a.name(change), quote(a.site(read).Object))
			case g.slept:
				c.weight = strong + 1
				a.suspect(c, "%s is read before the wait on %s, and used after it", quote(local), a.where(a.line(g.from)))
			default:
				a.suspect(c, "%s changes %s after %s has read it into %s, which %s then uses", a.name(change), quote(a.site(read).Object), a.name(read), quote(local), a.where(user.Place))
			}
			break
		}
	}
}

// checkThenAct blames a store that rests on a look which another thread has made out of date.
func (a *analysis) checkThenAct(g gap) {
	for _, read := range g.earlier() {
		change, object := a.overwritten(g, read), a.Events[read].Object
		if change == none || a.Events[read].Action == stress.Updates {
			continue
		}
		act := a.nextIn(g.call, g.from, func(e *stress.Event) bool { return e.Object == object && acts(e) })
		if act == none {
			continue
		}
		what, c := quote(a.site(read).Object), a.blame(CheckThenAct, strong, act, read)
		c.events = append(c.events, change)
		switch e := &a.Events[act]; {
		case e.Action == stress.Updates && e.Name == "CompareAndSwap()" && e.Old == a.Events[read].Value:
			c.pattern, c.weight = ReusedValue, likely
			a.suspect(c, "the comparison succeeds, though %s has changed and changed back since %s read it", what, a.name(read))
			a.reuse(read, a.last(act, changing(object)), act)
		case e.Action.Sets() && e.Name != "CompareAndSwap()":
			a.suspect(c, "%s changes %s here, though %s has changed it since the look on %s", a.name(act), what, a.name(change), a.where(a.line(read)))
		case e.Name == "LoadLinked()" && a.line(act) != a.line(read):
			a.suspect(c, "this links again, though %s has changed %s since the look on %s", a.name(change), what, a.where(a.line(read)))
		}
	}
}

// reuse blames where a call got the old pointer that it has stored again, between another's read and its swap.
func (a *analysis) reuse(read, store, swap int) {
	value := a.Events[store].Value
	if value == "" || value[0] != '#' {
		return
	}
	c := a.callOf(store)
	found := a.nextIn(c, none, func(e *stress.Event) bool { return e.Action.Sees() && (e.Old == value || e.Value == value) })
	if found == none || found >= store {
		return
	}
	kept := a.writer(found)
	lines := slices.Concat(a.callSites(found), a.callSites(kept))
	a.suspect(clue{pattern: ReusedValue, weight: strong + 0.5, lines: lines, events: []int{read, found, store, swap}},
		"%s uses an old node again here, while another thread still has it from an earlier look", a.who(c))
}

// callSites returns the line of an event or, if that is in a helper, the first line of its method that calls the helper.
func (a *analysis) callSites(event int) []outline.Place {
	s := a.statement(event)
	if s == none {
		return nil
	}
	c := a.callOf(event)
	for _, caller := range a.ran(c.steps) {
		if a.callsFunction(caller, a.code.Statements[s].Function) {
			return []outline.Place{a.at(caller)}
		}
	}
	return a.lines(event)
}

// earlyRelease blames letting others go on, if one of them then meets what the call had still to do.
func (a *analysis) earlyRelease(g gap) {
	release := a.lastIn(g.call, g.from+1, is(stress.Releases, stress.Signals, stress.Stores))
	if release == none || a.lastIn(g.call, g.from+1, takes) > release {
		return
	}
	for _, i := range g.later() {
		e := &a.Events[i]
		if e.Action == stress.Sleeps || !acts(e) || e.Action == stress.Resumes || e.Action == stress.Acquires && e.Name != "P()" || e.Action == stress.Releases {
			continue
		}
		clash := a.between(g.from, g.to, func(other *stress.Event) bool {
			return other.Object == e.Object && acts(other) && (other.Action.Sets() || e.Action.Sets())
		})
		if clash != none && a.lastIn(g.call, i, takes) < release {
			lines := slices.Concat(a.callSites(release)[:min(1, len(a.callSites(release)))], a.lines(i))
			a.suspect(clue{pattern: EarlyRelease, weight: likely + 0.7, lines: lines, events: []int{release, clash, i}},
				"this lets %s go on, while %s has yet to use %s on %s", a.name(clash), a.name(i), quote(a.site(i).Object), a.where(a.line(i)))
			return
		}
	}
}

// preempted blames the lines on either side of a preemption.
func (a *analysis) preempted(g gap) {
	// Among threads of different priorities, a preemption is no choice of the search's.
	if a.Events[g.from].Action != stress.Preempted || a.lastIn(g.call, g.from, func(e *stress.Event) bool { return e.Name == "SetPriority()" }) != none {
		return
	}
	weight, next := possible+0.7, a.line(g.from)
	// A call that has only taken a lock, or is about to drop one, is open to nobody.
	if takes(&a.Events[g.before]) || g.after != none && a.Events[g.after].Action == stress.Releases && len(a.held(g.call, g.from)) > 0 {
		weight = weak
	}
	a.suspect(clue{weight: weight, lines: []outline.Place{next, a.line(g.before)}, events: []int{g.before, g.after}},
		"the failure needs %s to be preempted just before this, after %s on %s", a.name(g.from), quote(a.site(g.before).Text), a.where(a.line(g.before)))
}

// uncheckedWake blames a wait after which a call goes on without looking again.
func (a *analysis) uncheckedWake() {
	if a.Kind == stress.Leak || a.Kind == stress.BusyWait || a.Kind == stress.Cost || a.Kind == stress.Starvation {
		return
	}
	for _, c := range a.recent() {
		resumes := a.finalIn(c, is(stress.Resumes))
		s := a.statement(resumes)
		if s == none || a.around(s, outline.Loop) != none {
			continue
		}
		e, sleeps := &a.Events[resumes], a.lastIn(c, resumes, is(stress.Sleeps))
		test := a.lastIn(c, resumes, is(stress.Tests))
		lines := []outline.Place{a.line(resumes)}
		if condition := a.around(s, outline.If); condition != none {
			lines = slices.Insert(lines, 0, a.at(condition))
		}
		// What it tested before it slept has been changed twice: for it, and then against it.
		change, waker := none, a.waker(resumes)
		for _, read := range a.seen(test) {
			if i := a.last(resumes, changing(a.Events[read].Object)); waker != none && i > waker && a.callOf(i) != a.callOf(waker) {
				change = i
			}
		}
		mesa := e.Name == "FutexWait()" || e.Name == "Wait()" && !a.performs(a.ran(c.steps), []string{"Enter"}, "")
		switch found := (clue{pattern: IfForWait, weight: certain - 1, lines: lines, events: []int{test, sleeps, change, resumes}}); {
		case a.looksAgain(c, resumes, test):
		case e.Injected:
			found.pattern = TrustsWakeUp
			a.suspect(found, "%s wakes for no reason, and goes on as if it had been woken", a.name(resumes))
		case mesa && change != none:
			a.suspect(found, "the condition is tested only before the wait, and %s changes %s again before %s goes on", a.name(change), quote(a.site(change).Object), a.name(resumes))
		case mesa:
			if found.weight = likely; c == a.subject && a.Kind != stress.Deadlock {
				found.weight = strong
			}
			a.suspect(found, "%s goes on after this wait without testing anything again", a.name(resumes))
		case change != none:
			took := a.nextIn(c, resumes, setting(a.Events[change].Object))
			if took != none {
				found.weight, found.lines = strong, slices.Concat(a.callSitesAfter(resumes, took), a.lines(a.lastIn(a.callOf(waker), waker+1, setting(a.Events[change].Object))), lines)
				a.suspect(found, "%s does this after its sleep without looking again, though %s has changed %s since the wake-up", a.name(resumes), a.name(change), quote(a.site(change).Object))
			}
		}
	}
}

// looksAgain reports whether a call, once awake, tests anew something that it tested before.
func (a *analysis) looksAgain(c *call, resumes, test int) bool {
	again := a.nextIn(c, resumes, is(stress.Tests))
	if again == none {
		return false
	}
	s := a.statement(again)
	return test != none && a.line(again) == a.line(test) || s != none && a.code.Statements[s].Kind == outline.Loop
}

// callSitesAfter returns the line of an event or, if that is in a helper, the line after another event that calls it.
func (a *analysis) callSitesAfter(earlier, event int) []outline.Place {
	from, s := a.statement(earlier), a.statement(event)
	for next := from + 1; from != none && s != none && next < len(a.code.Statements) && a.code.Statements[next].Function == a.code.Statements[from].Function; next++ {
		if a.callsFunction(next, a.code.Statements[s].Function) {
			return []outline.Place{a.at(next)}
		}
	}
	return a.lines(event)
}

// sharedFlag blames a flag that two threads have set, and that one has cleared for both.
func (a *analysis) sharedFlag() {
	raised := func(value string) bool { return value == "true" || value == "1" }
	stores := is(stress.Writes, stress.Stores)
	for i := len(a.Events) - 1; i >= max(0, len(a.Events)-400); i-- {
		cleared := &a.Events[i]
		if !stores(cleared) || !raised(cleared.Old) || cleared.Value != "false" && cleared.Value != "0" {
			continue
		}
		again := a.last(i, setting(cleared.Object))
		if again == none || !stores(&a.Events[again]) || !raised(a.Events[again].Old) || a.Events[again].Thread == cleared.Thread {
			continue
		}
		// It matters only if the second is asleep by then, and a test goes by the cleared flag.
		second := a.callOf(again)
		asleep := a.lastIn(second, i, is(stress.Sleeps)) > again && (second.open() || second.end > i)
		seen := a.between(i, len(a.Events), func(e *stress.Event) bool { return e.Object == cleared.Object && acts(e) })
		if asleep && seen != none && a.Events[seen].Action.Sees() && a.callOf(seen) != second {
			found := a.blame(FlagForCount, strong+0.1, i, again)
			found.events = append(found.events, seen)
			a.suspect(found, "%s clears %s, though %s has set it too, on %s, and still waits", a.name(i), quote(a.site(i).Object), a.name(again), a.where(a.line(again)))
			return
		}
	}
}
