package cause

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// A failing client has been shrunk, so any large number that is left in it is one that the fault needs.

// magnitudes returns the sizes that occur in the run: arguments, and counts of calls, threads and turns.
func (a *analysis) magnitudes() (sizes []int64) {
	counts, open := map[string]int64{}, int64(0)
	for _, c := range a.calls[1:] {
		if counts[c.method()]++; c.open() {
			open++
		}
		if _, args, ok := strings.Cut(strings.TrimSuffix(c.name, ")"), "("); ok {
			if n, ok := integer(args); ok && (c.method() != "Put" && c.method() != "Push" && c.method() != "Send" || len(a.calls) < 8) {
				sizes = append(sizes, n)
			}
		}
	}
	for _, n := range counts {
		sizes = append(sizes, n)
	}
	for _, c := range a.recent() {
		_, turns := a.busiest(c)
		sizes = append(sizes, turns)
	}
	sizes = append(sizes, open, int64(len(a.Threads)-1))
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// busiest returns the block that a call came to most often, and how often.
func (a *analysis) busiest(c *call) (block int, turns int64) {
	counts, unrecorded := map[int32]int64{}, int64(0)
	for _, i := range c.steps {
		switch e := &a.Events[i]; e.Action {
		case stress.Enters:
			if counts[e.Site]++; counts[e.Site] > turns {
				block, turns = int(e.Site), counts[e.Site]
			}
		case stress.Loops:
			unrecorded += int64(e.Object)
		default:
		}
	}
	return block, turns + unrecorded
}

// reaches reports whether the run is just large enough to pass a limit.
func reaches(sizes []int64, limit int64) bool {
	return slices.ContainsFunc(sizes, func(n int64) bool { return n >= limit-limit/16 && n <= limit+2+limit/8 })
}

// wrapped blames a number of a narrow type that has overflowed.
func (a *analysis) wrapped() {
	wrap := a.last(len(a.Events), func(e *stress.Event) bool {
		if !e.Action.Sets() || len(e.Old) < 3 {
			return false
		}
		old, _ := integer(e.Old)
		now, ok := integer(e.Value)
		return ok && slices.ContainsFunc([]int64{1 << 8, 1 << 16}, func(span int64) bool { return old-now == span-1 && (now == 0 || now == -span/2) })
	})
	if wrap != none {
		c := a.blame(Wraps, certain-1, wrap)
		if v := a.code.Variables[a.variable(wrap)]; v.Bits > 0 {
			c.lines = slices.Insert(c.lines, 0, v.Place)
		}
		for _, s := range a.code.Statements {
			if slices.Contains(s.Uses, a.variable(wrap)) && len(s.Uses) > 2 {
				c.lines = append(c.lines, s.Place)
			}
		}
		c.lines = c.lines[:min(len(c.lines), 3)]
		a.suspect(c, "%s wraps round, from %s to %s", quote(a.site(wrap).Object), a.Events[wrap].Old, a.Events[wrap].Value)
	}
	sizes, entered := a.magnitudes(), a.entered()
	for _, s := range a.code.Statements {
		if s.Bits > 0 && entered[s.Block] > 0 && slices.ContainsFunc(sizes, func(n int64) bool { return n >= 1<<(s.Bits-1) }) {
			c := clue{pattern: Wraps, weight: strong + 1, lines: []outline.Place{s.Place}}
			for _, name := range s.Sets {
				if v := a.code.Variables[name]; v.Bits > 0 {
					c.lines = append(c.lines, v.Place)
				}
			}
			a.suspect(c, "it keeps only %d bits of a number, and this run needs more", s.Bits)
		}
	}
}

// limits blames the constants that the run has just reached.
func (a *analysis) limits() {
	const small, large = 3, 8
	sizes, entered := a.magnitudes(), a.entered()
	for _, c := range slices.Backward(a.calls) {
		if len(c.steps) > small {
			a.gaveUp(c)
		}
	}
	for _, s := range a.code.Statements {
		if entered[s.Block] == 0 || slices.ContainsFunc(s.Calls, func(c outline.Call) bool { return c.Name == "Sleep" }) {
			continue
		}
		for _, n := range s.Numbers {
			switch c := (clue{pattern: FixedLimit, weight: strong + 0.3, lines: []outline.Place{s.Place}}); {
			case n < small:
			case !reaches(sizes, n):
				a.suspect(clue{weight: weak, lines: c.lines}, "it treats the number %d specially", n)
			case n < large:
				a.suspect(clue{weight: likely - 0.2, lines: c.lines}, "it treats the number %d specially, and this run has just reached it", n)
			default:
				a.suspect(c, "the failure needs a run just large enough to reach the %d on this line", n)
			}
		}
		for _, name := range s.Uses {
			if v := a.code.Variables[name]; v.Length >= small && reaches(sizes, v.Length) {
				a.suspect(clue{pattern: FixedLimit, weight: strong + 0.4, lines: []outline.Place{v.Place, s.Place}},
					"%s has room for %d, and the failure needs a run just large enough to fill it", quote(name), v.Length)
			}
		}
	}
}

// gaveUp blames a counted loop of attempts that ran out, if the call then went on without waiting.
func (a *analysis) gaveUp(c *call) {
	block, turns := a.busiest(c)
	if turns < 2 || len(a.blocks[block]) == 0 {
		return
	}
	loop := a.around(a.code.Statements[a.blocks[block][0]].Parent, outline.Loop)
	if loop == none || !slices.ContainsFunc(a.code.Statements[loop].Numbers, func(n int64) bool { return n > 1 && turns >= n-1 && turns <= n+n/8+1 }) {
		return
	}
	inside := func(e *stress.Event) bool {
		s := a.starts[a.placeOf(e)]
		return e.Action.Operation() && len(s) > 0 && (s[0] == loop || a.branch(s[0], loop) != none)
	}
	attempt := a.finalIn(c, inside)
	if attempt == none || a.nextIn(c, attempt, is(stress.Sleeps)) != none || a.nextIn(c, attempt, acts) == none && c.open() {
		return
	}
	ended := a.finalIn(c, func(e *stress.Event) bool { return e.Action == stress.Tests && a.placeOf(e) == a.at(loop) })
	a.suspect(clue{pattern: GivesUp, weight: strong + 1.5, lines: []outline.Place{a.at(loop)}, events: []int{attempt, ended}},
		"%s leaves this loop because it has run out of tries, and goes on", a.who(c))
}

// rarePath blames a branch that few of many calls have taken, or that a call took only after many turns.
func (a *analysis) rarePath() {
	const many = 6
	if a.Kind == stress.Starvation {
		return // there it is the endless stream that matters
	}
	visits, latest := map[int]int{}, map[int]int{}
	for i, e := range a.Events {
		if e.Action == stress.Enters {
			visits[int(e.Site)], latest[int(e.Site)] = visits[int(e.Site)]+1, i
		}
	}
	for i, s := range a.code.Statements {
		if s.Parent == none || a.blocks[s.Block][0] != i || visits[s.Block] == 0 || a.code.Statements[s.Parent].Kind != outline.If {
			continue
		}
		outer, block := a.code.Statements[s.Parent], a.blocks[s.Block]
		// The first to come often takes a path of its own.
		first := a.between(none, latest[s.Block], func(e *stress.Event) bool { return e.Action == stress.Enters && int(e.Site) == outer.Block })
		routine := len(block) == 1 && s.Kind == outline.Return || a.performs(block, waiting, "") ||
			a.between(first, latest[s.Block], func(e *stress.Event) bool { return e.Action == stress.Enters && int(e.Site) == outer.Block }) == none
		if !routine && visits[s.Block] <= 2 && visits[outer.Block] >= many*visits[s.Block] {
			lines := []outline.Place{s.Place, outer.Place, a.at(block[len(block)-1])}
			a.suspect(clue{weight: likely + min(1.5, float64(visits[outer.Block])/6), lines: lines},
				"the failure needs this branch, which runs in only %d of the %d times that %s is reached", visits[s.Block], visits[outer.Block], a.where(outer.Place))
		}
	}
}
