package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
	"github.com/synclab-kit/synclab/internal/grade/child"
)

// tally is the record of one way of testing.
type tally struct {
	wrong, right      int
	caught, timeouts  int // in the first run
	caughtOnce        int // in either
	accused, changed  []string
	labelled, byLabel map[string]int
	onRight, onWrong  []time.Duration
}

func newTally() *tally { return &tally{labelled: map[string]int{}, byLabel: map[string]int{}} }

func (t *tally) add(a answer, runs [2]verdict) {
	first, once := runs[0], runs[0].flagged || runs[1].flagged
	if first.flagged != runs[1].flagged {
		t.changed = append(t.changed, a.name)
	}
	if a.Full() {
		t.right++
		t.onRight = append(t.onRight, first.elapsed, runs[1].elapsed)
		if once {
			t.accused = append(t.accused, fmt.Sprintf("%s (%s, then %s)", a.name, first, runs[1]))
		}
		return
	}
	t.wrong++
	t.labelled[a.Want[0]]++
	t.onWrong = append(t.onWrong, first.elapsed, runs[1].elapsed)
	if once {
		t.caughtOnce++
	}
	if first.flagged {
		t.caught++
		t.byLabel[a.Want[0]]++
	}
	if first.timeout {
		t.timeouts++
	}
}

func compareWithStress(ctx context.Context, o options, out io.Writer) error {
	grader, stress, alone := newTally(), newTally(), newTally()
	rejected, err := eachAnswer(ctx, o, func(a answer) (err error) {
		var scheduled, native [2]verdict
		for i := range scheduled {
			if scheduled[i], err = a.run(ctx, a.Scheduled, child.Options{Seed: o.seed + int64(i)}); err != nil {
				return err
			}
		}
		if a.Native.Exe == "" {
			alone.add(a, scheduled)
			progress("  %-40s grader %v", a.name, scheduled)
			return nil
		}
		for i := range native {
			options := child.Options{Seed: o.seed + int64(i), FailFast: a.specs}
			if native[i], err = a.run(ctx, a.Native, options, "-repeat", o.repeat.String()); err != nil {
				return err
			}
		}
		grader.add(a, scheduled)
		stress.add(a, native)
		progress("  %-40s grader %v, stress %v", a.name, scheduled, native)
		return nil
	})
	if err != nil {
		return err
	}
	printTallies(out, o.repeat, grader, stress)
	fmt.Fprintf(out, method, o.seed, o.seed+1, alone.caught, alone.wrong, len(alone.accused), alone.right, len(alone.changed), rejected)
	printNames(out, "Accused by the grader", slices.Concat(grader.accused, alone.accused))
	printNames(out, "Accused by the stress test", stress.accused)
	printNames(out, "Changed under the grader", slices.Concat(grader.changed, alone.changed))
	printNames(out, "Changed under the stress test", stress.changed)
	return nil
}

const method = `
Each answer runs twice on each side, with seeds %d and %d. Times leave out the build. The stress test stops at
its first failure, and a time-out counts as one; the grader goes on to judge every spec, and to shrink and replay.
The stress test cannot run scenes that must know that a thread has blocked. Its race detector sees races between
calls that overlap, but not on the caller's own data, since the scene's bookkeeping orders the rest.

Not in the tables: assignments on interrupts or priorities, which cannot run natively. There the grader
catches %d of %d, accuses %d of %d, and changes %d verdicts. Nor %d answers that are rejected before they run.
`

func printTallies(out io.Writer, repeat time.Duration, grader, stress *tally) {
	stressTitle := fmt.Sprintf("Stress under `-race`, %v", repeat)
	row := func(title string, cell func(*tally) string) { figure.Row(out, title, cell(grader), cell(stress)) }
	figure.Header(out, "Measure", "Grader", stressTitle)
	row("Wrong answers caught in the first run", func(t *tally) string { return outOf(t.caught, t.wrong) })
	row("Of those, by a bare time-out or limit", func(t *tally) string { return strconv.Itoa(t.timeouts) })
	row("Wrong answers caught in either run", func(t *tally) string { return outOf(t.caughtOnce, t.wrong) })
	row("Right answers accused in either run", func(t *tally) string { return outOf(len(t.accused), t.right) })
	row("Verdicts that change between the runs", func(t *tally) string { return outOf(len(t.changed), t.right+t.wrong) })
	row("Time to verdict on a right answer: median, worst", func(t *tally) string { return spread(t.onRight) })
	row("Time to verdict on a wrong answer: median, worst", func(t *tally) string { return spread(t.onWrong) })
	fmt.Fprintln(out)
	figure.Header(out, "Caught, by the example's first label", "Grader", stressTitle)
	for _, label := range slices.Sorted(maps.Keys(grader.labelled)) {
		row(label, func(t *tally) string { return outOf(t.byLabel[label], t.labelled[label]) })
	}
}

func outOf(n, total int) string { return fmt.Sprintf("%d of %d", n, total) }

func spread(times []time.Duration) string {
	return figure.Seconds(figure.Median(times)) + ", " + figure.Seconds(figure.Percentile(times, 100))
}

func printNames(out io.Writer, title string, names []string) {
	if len(names) > 0 {
		fmt.Fprintf(out, "\n%s: %s.\n", title, strings.Join(names, ", "))
	}
}
