package verify

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/synclab-kit/synclab/internal/author/mutate"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/result"
)

// Mutation measures a suite by how many broken copies of right answers it fails.
type Mutation struct {
	Answers  []assignment.Example
	Recorded []assignment.Survivor
	// Partial says that the assignment has other right answers, whose records are
	// not to be judged.
	Partial bool
	// Starting, if set, is told how many mutants there are before they are graded.
	Starting func(mutants int)
}

// mutant has the name of its answer in front of its own.
type mutant struct {
	mutate.Mutant
	file, original string
}

func (m Mutation) mutants(ctx context.Context, g *grade.Grader) (mutants []mutant, inputs []grade.Input, err error) {
	importer := g.Importer(ctx)
	for _, e := range m.Answers {
		set, err := mutate.File(e.Text, importer)
		if err != nil {
			return nil, nil, fmt.Errorf("cannot mutate %s: %w", e.Name, err)
		}
		for _, one := range set.Mutants {
			one.Name = name(e) + ": " + one.Name
			mutants = append(mutants, mutant{one, e.Name, set.Original})
			inputs = append(inputs, grade.Code(one.Name, result.Source{Name: e.Name, Text: one.Text}))
		}
	}
	return mutants, inputs, nil
}

// Run grades the mutants with g, which is quickest with grade.Config.FailFast.
func (m Mutation) Run(ctx context.Context, g *grade.Grader) (MutationReport, error) {
	mutants, inputs, err := m.mutants(ctx, g)
	if err != nil {
		return MutationReport{}, err
	}
	if m.Starting != nil {
		m.Starting(len(mutants))
	}
	results := make([]result.Submission, len(inputs))
	if err := g.All(ctx, inputs, func(i int, sub result.Submission, _ bool) { results[i] = sub }); err != nil {
		return MutationReport{}, err
	}
	return m.report(mutants, results), nil
}

func (m Mutation) report(mutants []mutant, results []result.Submission) MutationReport {
	r := MutationReport{ByOperator: map[mutate.Operator]int{}}
	unmatched := slices.Clone(m.Recorded)
	for i, one := range mutants {
		sub := results[i]
		if sub.Status == result.Rejected {
			continue // the compiler or the rules turn it away, so it says nothing of the suite
		}
		record := slices.IndexFunc(unmatched, func(s assignment.Survivor) bool { return s.Mutant == one.Name })
		switch {
		case sub.Status == result.Error:
			r.Faults = append(r.Faults, one.Name+" "+summary(sub))
			r.Ungraded++
		case *sub.Score < sub.Max:
			r.Killed++
			if record >= 0 {
				r.stale(unmatched[record], "is recorded as right, but now fails "+strings.Join(lost(sub), ", "))
			}
		case record >= 0:
			r.Recorded++
		default:
			r.Survived++
			r.Survivors = append(r.Survivors, Survivor{one.Name, one.diff()})
		}
		r.ByOperator[one.Operator]++
		if record >= 0 {
			unmatched = slices.Delete(unmatched, record, record+1)
		}
	}
	for _, record := range unmatched {
		ours := func(e assignment.Example) bool { return strings.HasPrefix(record.Mutant, name(e)+": ") }
		if !m.Partial || slices.ContainsFunc(m.Answers, ours) {
			r.stale(record, "is no longer a mutant; remove its record")
		}
	}
	return r
}

func (m mutant) diff() string {
	text := string(diff.Diff(m.file, []byte(m.original), "mutant", []byte(m.Text)))
	_, unified, _ := strings.Cut(text, "\n") // the first line only repeats the names
	return unified
}
