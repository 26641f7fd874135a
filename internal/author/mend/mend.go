// Package mend looks for a small edit with which a wrong answer passes its whole suite. That
// gives the answer away, so only the instructor's grader has this package.
package mend

import (
	"context"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/result"
)

// rounds are how many edits are tried together. Those of a round share a link, and most mends
// are among the first few.
var rounds = []int{5, 25, 50}

// vague are the mistakes that say less about the cause than a pattern does.
var vague = []result.Mistake{result.Superfluous, result.ForForIf, result.WrongOrder, result.WrongTest, result.WrongValue}

// edit is a submission with one file changed.
type edit struct {
	candidate
	sources []result.Source
}

// Add returns sub with a mend in each of its failures, if one is found. It is the same for the
// same code and seed. g must be the grader of sub, but with grade.Config.FailFast.
func Add(ctx context.Context, g *grade.Grader, sub result.Submission) (result.Submission, error) {
	var failures []*result.Failure
	for _, spec := range sub.Specs {
		if spec.Failure != nil {
			failures = append(failures, spec.Failure)
		}
	}
	if len(failures) == 0 {
		return sub, nil
	}
	queue := candidates(sub, g.Importer(ctx))
	for _, size := range rounds {
		var edits []edit
		for ; len(queue) > 0 && len(edits) < size; queue = queue[1:] {
			if text, ok := queue[0].Text(); ok {
				e := edit{queue[0], slices.Clone(sub.Sources)}
				e.sources[e.file].Text = text
				edits = append(edits, e)
			}
		}
		i, err := firstRight(ctx, g, edits, failures[0].Replay)
		if err != nil {
			return sub, err
		}
		if i >= 0 {
			return with(sub, edits[i]), nil
		}
	}
	return sub, nil
}

// firstRight returns the index of the first edit that fails no spec, or -1.
func firstRight(ctx context.Context, g *grade.Grader, edits []edit, token string) (int, error) {
	inputs := make([]grade.Input, len(edits))
	for i, e := range edits {
		inputs[i] = grade.Code("mend", e.sources...)
		inputs[i].Failed = token
	}
	round, stop := context.WithCancel(ctx)
	defer stop()
	done, first := make([]bool, len(edits)), len(edits)
	// The only error is that of the context.
	_ = g.All(round, inputs, func(i int, sub result.Submission, _ bool) {
		if done[i] = true; right(sub) {
			first = min(first, i)
		}
		if !slices.Contains(done[:first], false) {
			stop()
		}
	})
	if first == len(edits) {
		first = -1
	}
	return first, ctx.Err()
}

func right(sub result.Submission) bool {
	return sub.Status == result.Graded && !slices.ContainsFunc(sub.Specs, func(s result.Spec) bool { return s.Result != result.Pass })
}

func with(sub result.Submission, e edit) result.Submission {
	before, after := sub.Sources[e.file], e.sources[e.file]
	text := string(diff.Diff(before.Name, []byte(before.Text), after.Name, []byte(after.Text)))
	_, unified, _ := strings.Cut(text, "\n") // the first line only repeats the names
	cause := e.Mistake
	if i := slices.IndexFunc(sub.Specs, func(s result.Spec) bool { return s.Failure != nil && s.Failure.Pattern != "" }); i >= 0 && slices.Contains(vague, cause) {
		cause = sub.Specs[i].Failure.Mistake()
	}
	sub.Specs = slices.Clone(sub.Specs)
	for i, spec := range sub.Specs {
		if spec.Failure != nil {
			f := *spec.Failure
			f.Mend, f.Cause = unified, cause
			sub.Specs[i].Failure = &f
		}
	}
	return sub
}
