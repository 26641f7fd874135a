// Package cause says where the fault behind a failure is likely to be, which is seldom where it shows.
//
// Each detector looks in the record of the failing schedule for one kind of evidence, and gives
// clues. The strongest clue words the report, and all of them vote for the other suspects.
package cause

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// Diagnosis is what a record says of its cause.
type Diagnosis struct {
	Suspects []result.Place
	// Look is a sentence that starts with "Look at".
	Look string
	// Pattern is empty unless the evidence is that of a usual mistake.
	Pattern Pattern
	// Evidence indexes the events that Look rests on.
	Evidence []int
}

// Weights of clues. They only order them.
const (
	certain  = 10
	strong   = 7
	likely   = 6
	possible = 4.5
	weak     = 3
)

// clue is evidence against some lines, the likeliest first.
type clue struct {
	pattern Pattern
	weight  float64
	lines   []outline.Place
	// why follows "Look at line 7: ", and is about the first line.
	why    string
	events []int
}

// Find diagnoses a failure. code is the outline of the program that failed.
func Find(r *stress.Record, code *outline.Outline) (d Diagnosis) {
	// A guess that goes wrong must not take the verdict with it.
	defer func() {
		if recover() != nil {
			d = Diagnosis{}
		}
	}()
	a := analyse(r, code)
	for _, detect := range []func(){
		a.copiedReceiver, a.panicked, a.leak, a.race, a.packageState,
		a.wrapped, a.limits, a.rarePath,
		a.uncheckedWake, a.gaps, a.sharedFlag,
		a.spinning, a.stuck, a.wrongReturn, a.overtaken, a.priorities, a.needlessCall, a.lastResort,
	} {
		detect()
	}
	return a.conclude()
}

// suspect adds a clue. Places that are not in the source are dropped, and with the first, the clue.
func (a *analysis) suspect(c clue, format string, args ...any) {
	if len(c.lines) == 0 || !a.source[c.lines[0]] {
		return
	}
	var lines []outline.Place
	for _, p := range c.lines {
		if a.source[p] && !slices.Contains(lines, p) {
			lines = append(lines, p)
		}
	}
	c.lines, c.why = lines, fmt.Sprintf(format, args...)
	c.events = slices.DeleteFunc(c.events, func(i int) bool { return i == none })
	a.clues = append(a.clues, c)
}

func (a *analysis) conclude() (d Diagnosis) {
	const (
		mostSuspects = 3
		laterLine    = 0.85 // of the weight of the line before it
		furtherVote  = 0.15
		// A line with less than this share of the best clue's weight would only mislead.
		leastShare = 0.6
	)
	if len(a.clues) == 0 {
		return d
	}
	slices.SortStableFunc(a.clues, func(x, y clue) int { return cmp.Compare(y.weight, x.weight) })
	var lines []outline.Place
	votes := map[outline.Place][]float64{}
	for _, c := range a.clues {
		weight := c.weight
		for _, p := range c.lines {
			if votes[p] == nil {
				lines = append(lines, p)
			}
			votes[p] = append(votes[p], weight)
			weight *= laterLine
		}
	}
	score := func(p outline.Place) float64 {
		v := append(slices.Sorted(slices.Values(votes[p])), 0)
		best, second := v[len(v)-2], v[max(0, len(v)-3)]
		if len(votes[p]) == 1 {
			second = 0
		}
		return best + float64(furtherVote*second) // the conversion keeps a compiler from fusing the two
	}
	slices.SortStableFunc(lines[1:], func(p, q outline.Place) int { return cmp.Compare(score(q), score(p)) })

	best := a.clues[0]
	var others []string
	for i, p := range lines[:min(len(lines), mostSuspects)] {
		if i > 0 && score(p) < leastShare*best.weight {
			break
		}
		if d.Suspects = append(d.Suspects, result.Place(p)); i > 0 {
			others = append(others, a.where(p))
		}
	}
	d.Look = "Look at " + a.where(lines[0]) + ": " + best.why + "."
	if len(others) > 0 {
		d.Look += " Then at " + strings.Join(others, " and ") + "."
	}
	d.Pattern, d.Evidence = best.pattern, slices.Concat(best.events, a.witnesses(lines[:len(d.Suspects)], best.events))
	return d
}

// witnesses returns an event on each line that has none among those shown, so that the trace has every suspect that ran.
func (a *analysis) witnesses(lines []outline.Place, shown []int) (events []int) {
	for _, p := range lines {
		if slices.ContainsFunc(shown, func(i int) bool { return a.line(i) == p }) {
			continue
		}
		on := func(e *stress.Event) bool {
			return (e.Action.Operation() || e.Action == stress.Tests || e.Value != "") && a.placeOf(e) == p
		}
		if i := a.last(len(a.Events), on); i != none {
			events = append(events, i)
		}
	}
	return events
}

func (a *analysis) where(p outline.Place) string {
	return a.Program.Where(stress.Site{File: p.File, Line: p.Line})
}

// quote marks text of the source.
func quote[T ~string](text T) string {
	const most = 60
	runes := []rune(strings.TrimPrefix(string(text), "."))
	if len(runes) > most {
		runes = append(runes[:most], []rune("...")...)
	}
	return "`" + string(runes) + "`"
}

func integer(text string) (int64, bool) {
	n, err := strconv.ParseInt(text, 10, 64)
	return n, err == nil
}
