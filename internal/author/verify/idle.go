package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/result"
)

// stock are the promises that the kit checks by itself, and has wrong answers of its own for.
var stock = []string{"progress", "sleeps", "no-data-race", "no-leak", "two-instances", "long-and-wide", "spurious-wakeups"}

// mutantsAtOnce share a link. More would be graded in vain once every spec has failed.
const mutantsAtOnce = 6

// idle lists the assignment's own specs that fail in none of the results.
func idle(a *assignment.Assignment, results []result.Submission) (ids []string) {
	for _, spec := range a.Specs {
		fails := func(sub result.Submission) bool { return slices.Contains(lost(sub), spec.ID) }
		if !slices.Contains(stock, spec.ID) && !slices.ContainsFunc(results, fails) {
			ids = append(ids, spec.ID)
		}
	}
	return ids
}

// idleFaults complains of each spec that fails neither in the results nor on a mutant of a right answer.
func idleFaults(ctx context.Context, g *grade.Grader, a *assignment.Assignment, answers Answers, results []result.Submission) ([]string, error) {
	if len(idle(a, results)) == 0 {
		return nil, nil
	}
	right, err := answers.Right("")
	if err != nil {
		return nil, err
	}
	_, inputs, err := Mutation{Answers: right}.mutants(ctx, g)
	if err != nil {
		return nil, err
	}
	results = slices.Clone(results)
	for batch := range slices.Chunk(inputs, mutantsAtOnce) {
		graded := make([]result.Submission, len(batch))
		if err := g.All(ctx, batch, func(i int, sub result.Submission, _ bool) { graded[i] = sub }); err != nil {
			return nil, err
		}
		if results = append(results, graded...); len(idle(a, results)) == 0 {
			break
		}
	}
	var faults []string
	for _, id := range idle(a, results) {
		faults = append(faults, fmt.Sprintf("spec %s fails on no example, and on no mutant of a right one, so nothing shows that it can: add a wrong answer that breaks it", id))
	}
	return faults, nil
}
