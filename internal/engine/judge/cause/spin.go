package cause

import (
	"slices"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// turn returns the last step at each place that a call keeps coming back to, in the order of the source.
func (a *analysis) turn(c *call) (steps []int) {
	type step struct {
		site   int32
		action stress.Action
	}
	counts := map[step]int{}
	tail := c.steps[max(0, len(c.steps)-60):]
	for _, i := range slices.Backward(tail) {
		if e := &a.Events[i]; e.Action.Operation() && e.Action != stress.Blocks || e.Action == stress.Tests {
			if counts[step{e.Site, e.Action}]++; counts[step{e.Site, e.Action}] == 3 {
				steps = append(steps, i)
			}
		}
	}
	slices.SortStableFunc(steps, func(i, j int) int { return a.line(i).Line - a.line(j).Line })
	return steps
}

// spinning blames the loop that a thread cannot leave, or should not be in.
func (a *analysis) spinning() {
	if a.Kind != stress.Livelock && a.Kind != stress.BusyWait && a.Kind != stress.Cost {
		return
	}
	var c *call
	var turn []int
	for _, c = range a.subjects() {
		if turn = a.turn(c); c.open() && len(turn) > 0 {
			break
		}
	}
	if len(turn) == 0 || !c.open() {
		return
	}
	var tests, operations []int
	for _, i := range turn {
		switch e := &a.Events[i]; {
		case e.Action == stress.Tests:
			tests = append(tests, i)
		case e.Name == "FutexWait()" && e.Action == stress.Misses:
			a.suspect(a.blame(NeverSleeps, strong+1, i), "the word holds %s, which is not the value given, so this returns at once every time", e.Value)
		case a.Kind == stress.Cost && (e.Action.Sets() || e.Action == stress.Misses):
			a.suspect(a.blame(WritesAsItWaits, strong+0.5, i), "every turn of the loop does this, and it counts as a write")
		default:
			operations = append(operations, i)
		}
	}
	loop := a.around(a.statement(turn[0]), outline.Loop)
	found := clue{pattern: Polls, weight: strong, lines: slices.Concat([]outline.Place{a.at(loop)}, a.lines(operations...), a.lines(tests...)), events: tests}
	if loop == none {
		found.lines = found.lines[1:]
	}
	found.lines = found.lines[:min(len(found.lines), 3)]
	if a.Kind == stress.BusyWait {
		a.suspect(found, "%s goes round this loop for as long as it has to wait, and never sleeps until it is woken", a.who(c))
	} else {
		found.pattern, found.weight = "", likely
		a.suspect(found, "%s goes round this loop without end", a.who(c))
	}
	for _, test := range tests {
		if a.performs(a.skipped(test), append([]string{"Load"}, waiting...), "") {
			a.suspect(a.blame("", likely+0.3, test), "this test keeps %s from waiting quietly", a.who(c))
		}
	}
	if a.Kind == stress.Livelock {
		a.neverFreed(c, turn)
	}
}

// neverFreed blames the calls that left the state in which a loop cannot end.
func (a *analysis) neverFreed(c *call, turn []int) {
	for _, i := range turn {
		reads := []int{i}
		if a.Events[i].Action == stress.Tests {
			reads = a.seen(i)
		}
		for _, read := range reads {
			if a.Events[read].Action.Sees() {
				if w := a.writer(read); w != none && a.callOf(w) != c {
					a.suspect(a.blame("", likely-0.5, w), "it leaves %s at %s, which keeps %s looping", quote(a.site(w).Object), a.Events[w].Value, a.name(read))
				}
			}
		}
	}
	for _, other := range a.recent() {
		if other.open() || other.method() == "New" {
			continue
		}
		for _, i := range other.tail() {
			if a.Events[i].Action == stress.Tests && slices.ContainsFunc(a.skipped(i), func(s int) bool { return len(a.code.Statements[s].Calls) > 0 }) {
				a.suspect(a.blame("", possible+0.5, i), "because of this test, %s leaves something undone", a.who(other))
			}
		}
		a.suspect(clue{weight: possible, lines: []outline.Place{a.at(a.exit(other))}}, "%s ends here, and %s still cannot go on", a.who(other), a.who(c))
		return
	}
}
