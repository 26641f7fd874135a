package main

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/author/verify"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// backstop is the time that a scene may take on either side, as in grading.
const backstop = 10 * time.Second

// answer is an example, ready to run.
type answer struct {
	assignment.Example
	grade.Built
	name  string
	specs []string // those that carry points
}

// eachAnswer builds the answers of one assignment after another, and visits them one
// at a time, so that each has the whole machine. It returns how many never ran, since
// the rules or the compiler rejected them.
func eachAnswer(ctx context.Context, o options, visit func(answer) error) (rejected int, err error) {
	assignments, err := choose(o.ids)
	if err != nil {
		return 0, err
	}
	kit, err := toolchain.Extract(synclab.Files())
	if err != nil {
		return 0, err
	}
	tc, err := toolchain.Open(ctx, toolchain.Config{Kit: kit, Building: func() { progress("compiling the kit") }})
	if err != nil {
		return 0, err
	}
	config := grade.Config{Toolchain: tc, Confine: sandbox.Probe().Child, Race: true}
	for i, a := range assignments {
		progress("%s (%d of %d)", a.ID, i+1, len(assignments))
		config.Assignment, config.Native = a, !o.strategies && runsNatively(a)
		err := withAnswers(ctx, config, o.filter, func(an answer) error {
			if len(an.Problems) == 0 {
				return visit(an)
			}
			if rejected++; an.Full() {
				return fmt.Errorf("a right answer is rejected: %s", an.Problems[0].Message)
			}
			return nil
		})
		if err != nil {
			return 0, err
		}
	}
	return rejected, nil
}

func choose(ids []string) ([]*assignment.Assignment, error) {
	if len(ids) == 0 {
		return assignment.List(synclab.Assignments())
	}
	var chosen []*assignment.Assignment
	for _, id := range ids {
		a, err := assignment.Find(synclab.Assignments(), id)
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, a)
	}
	return chosen, nil
}

// runsNatively is false for building blocks that exist only under the scheduler.
func runsNatively(a *assignment.Assignment) bool {
	return !slices.Contains(a.Blocks, rules.Interrupts) && !slices.Contains(a.Blocks, rules.Priorities)
}

func withAnswers(ctx context.Context, config grade.Config, filter *regexp.Regexp, visit func(answer) error) error {
	a := config.Assignment
	reference, err := fs.Sub(synclab.Files(), path.Join("reference", a.ID))
	if err != nil {
		return err
	}
	known, err := verify.Load(a, reference)
	if err != nil {
		return err
	}
	known.Examples = slices.DeleteFunc(known.Examples, func(e assignment.Example) bool { return !filter.MatchString(e.Name) })
	if len(known.Examples) == 0 {
		return nil
	}
	g, err := grade.New(ctx, config)
	if err != nil {
		return err
	}
	defer g.Close()
	if config.Native && !g.Races() {
		return toolchain.ErrNoRace
	}
	var files []result.Source
	for _, e := range known.Examples {
		files = append(files, e.Source)
	}
	entry, err := fs.ReadFile(synclab.Files(), "internal/bench/versus/trial/trial.go")
	if err != nil {
		return err
	}
	built, err := g.Build(ctx, files, result.Source{Name: "trial.go", Text: string(entry)})
	if err != nil {
		return fmt.Errorf("%s: %w", a.ID, err)
	}
	var specs []string
	for _, spec := range a.Specs {
		if spec.Points > 0 {
			specs = append(specs, spec.ID)
		}
	}
	for i, e := range known.Examples {
		name := a.ID + "/" + strings.TrimSuffix(path.Base(e.Name), ".go")
		if err := visit(answer{Example: e, Built: built[i], name: name, specs: specs}); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// verdict is what one run said of one answer.
type verdict struct {
	flagged bool
	// timeout says that nothing but the clock flagged it.
	timeout bool
	// spec is the first that failed.
	spec    result.Spec
	elapsed time.Duration
}

func (v verdict) String() string {
	switch {
	case v.timeout:
		return "time-out"
	case v.flagged:
		return v.spec.Failure.Kind
	}
	return "pass"
}

func (a answer) run(ctx context.Context, p child.Program, o child.Options, args ...string) (verdict, error) {
	o.Backstop, p.Args = backstop, args
	start := time.Now()
	report, err := p.Run(ctx, o)
	v := verdict{elapsed: time.Since(start)}
	for _, planned := range report.Plan {
		spec := report.Verdicts[planned.ID]
		if !planned.Basic && !slices.Contains(a.specs, planned.ID) {
			continue
		}
		if timeout := grade.TimedOut(spec); timeout || spec.Result == result.Fail {
			v.flagged, v.timeout, v.spec = true, timeout, spec
			break
		}
	}
	return v, err
}
