package grade

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// outcome is what a piece of code did. It holds no weights or hints, so changing
// those runs nothing again.
type outcome struct {
	Problems []result.Problem
	child.Report
	// Unasserted are the verdicts with an assertion's panic charged to the fault that it noticed.
	Unasserted map[string]result.Spec
	Natively   *natively
}

func (o outcome) basicPassed() bool {
	return !slices.ContainsFunc(o.Plan, func(p wire.Planned) bool {
		return p.Basic && o.Verdicts[p.ID].Result != result.Pass
	})
}

// score turns an outcome, or the grader's failure to get one, into a result.
func (g *Grader) score(in Input, sources []result.Source, o outcome, err error) result.Submission {
	sub := result.Submission{ID: in.ID, Student: in.Student, Sources: sources, Problems: []result.Problem{}, Specs: []result.Spec{}}
	for _, weight := range g.config.Assignment.Specs {
		sub.Max += weight.Points
	}
	var specs []result.Spec
	if err == nil && len(o.Problems) == 0 {
		specs, err = g.specs(o)
	}
	if err == nil && o.Unasserted != nil {
		var kinder []result.Spec
		o.Verdicts = o.Unasserted
		if kinder, err = g.specs(o); earned(kinder) > earned(specs) {
			specs = keepHidden(specs, kinder)
		}
	}
	switch {
	case err != nil:
		sub.Status, sub.Error = result.Error, g.withoutPaths(err.Error())
	case len(o.Problems) > 0:
		sub.Status, sub.Score, sub.Problems = result.Rejected, new(0), o.Problems
	default:
		sub.Status, sub.Score, sub.Specs, sub.Native = result.Graded, new(earned(specs)), specs, o.Natively.review(specs)
		if sub.Coverage = o.Coverage; slices.ContainsFunc(specs, func(s result.Spec) bool { return s.Result == result.Fail }) {
			sub.Proof = nil
		}
	}
	return sub
}

// specs lists the assignment's specs in the suite's order. Each gains its points
// from a reported pass, and in no other way.
func (g *Grader) specs(o outcome) ([]result.Spec, error) {
	a := g.config.Assignment
	var specs []result.Spec
	counts := o.basicPassed()
	cut := slices.ContainsFunc(g.failFast(), func(id string) bool { return o.Verdicts[id].Result == result.Fail })
	for _, planned := range o.Plan {
		spec, reported := o.Verdicts[planned.ID]
		_, weighed := a.Spec(planned.ID)
		switch {
		case !weighed && !planned.Basic:
			continue // an assignment may leave out some of a suite's specs
		case !counts && (!planned.Basic || !reported):
			spec = result.Spec{Result: result.Skipped, Note: "counts once the basic behaviour passes"}
		case cut && !reported:
			spec = result.Spec{Result: result.Skipped, Note: "another spec failed first"}
		case !reported:
			return nil, fmt.Errorf("the suite did not report spec %s", planned.ID)
		}
		spec.ID, spec.Name = planned.ID, cmp.Or(planned.Name, spec.Name)
		specs = append(specs, g.weigh(spec))
	}
	if !counts && !slices.ContainsFunc(specs, func(s result.Spec) bool { return s.Result == result.Fail }) {
		return nil, errors.New("the suite did not run its basic spec")
	}
	for _, weight := range a.Specs {
		switch {
		case slices.ContainsFunc(specs, func(s result.Spec) bool { return s.ID == weight.ID }):
		case weight.Hidden && g.config.Public:
			specs = append(specs, g.weigh(result.Spec{ID: weight.ID, Name: weight.ID, Result: result.Skipped, Note: "only the instructor runs it"}))
		default:
			return nil, fmt.Errorf("the assignment gives points for %s, but %s has no such spec; it has %s", weight.ID, a.Suite, planIDs(o.Plan))
		}
	}
	withhold(a, specs)
	return specs, nil
}

func planIDs(plan []wire.Planned) string {
	var ids []string
	for _, p := range plan {
		ids = append(ids, p.ID)
	}
	return strings.Join(ids, ", ")
}

// weigh adds what the assignment says about a spec.
func (g *Grader) weigh(spec result.Spec) result.Spec {
	weight, _ := g.config.Assignment.Spec(spec.ID)
	spec.Points, spec.Max, spec.Hidden = 0, weight.Points, weight.Hidden
	if spec.Result == result.Pass {
		spec.Points = weight.Points
	}
	if spec.Failure != nil {
		failure := *spec.Failure // submissions with the same code share the original
		if g.config.Assignment.FittedHints {
			failure.Hint = cmp.Or(failure.Hint, weight.Hint)
		} else {
			failure.Hint = cmp.Or(weight.Hint, failure.Hint)
		}
		if failure.HintOnly = g.config.Assignment.HintOnly; g.config.Public {
			failure = failure.ForStudent()
		}
		spec.Failure = &failure
	}
	return spec
}

// withoutPaths keeps this run's scratch folder out of the results.
func (g *Grader) withoutPaths(message string) string {
	return g.scratchPath.ReplaceAllString(message, "")
}
