package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/stress"
)

// record is how one strategy did. The empty strategy is the grader's mix.
type record struct {
	strategy  stress.Strategy
	schedules []int // to the first failure
	missed    []string
}

func (r record) name() string { return cmp.Or(string(r.strategy), "the mix") }

func compareStrategies(ctx context.Context, o options, out io.Writer) error {
	records := []record{{}, {strategy: stress.Steady}, {strategy: stress.PCT}, {strategy: stress.POS}, {strategy: stress.Walk}}
	searched, basic := 0, 0
	_, err := eachAnswer(ctx, o, func(a answer) error {
		if a.Full() {
			return nil
		}
		line := fmt.Sprintf("  %-40s", a.name)
		for i := range records {
			r := &records[i]
			v, err := a.run(ctx, a.Scheduled, child.Options{Seed: o.seed, FailFast: a.specs}, "-strategy", string(r.strategy))
			switch {
			case err != nil:
				return err
			case v.spec.ID == judge.Basics:
				basic++
				return nil
			case !v.flagged:
				r.missed = append(r.missed, a.name)
				line += fmt.Sprintf(" %s misses;", r.name())
			case v.spec.Schedules > 0: // a process that died gave no count
				r.schedules = append(r.schedules, v.spec.Schedules)
				line += fmt.Sprintf(" %s %d;", r.name(), v.spec.Schedules)
			}
		}
		searched++
		progress("%s", line)
		return nil
	})
	if err != nil {
		return err
	}
	figure.Header(out, "Strategy", "Wrong answers caught", "Schedules to the first failure: median", "90th percentile", "Worst")
	for _, r := range records {
		at := func(p int) string { return strconv.Itoa(figure.Percentile(r.schedules, p)) }
		figure.Row(out, r.name(), outOf(searched-len(r.missed), searched), at(50), at(90), at(100))
	}
	fmt.Fprintf(out, "\nSeed %d. Each strategy has every scene's whole budget, and schedules are counted within the first scene\n"+
		"that fails. Left out: %d answers that fail the basics, which need no search.\n", o.seed, basic)
	for _, r := range records {
		printNames(out, "Missed by "+r.name(), r.missed)
	}
	return nil
}
