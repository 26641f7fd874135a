package verify_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/author/verify"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/sweep"
)

const root = "../../.."

var checkout = sync.OnceValues(func() (*toolchain.Toolchain, error) {
	kit, err := toolchain.KitAt(root)
	if err != nil {
		return nil, err
	}
	return toolchain.Open(context.Background(), toolchain.Config{Kit: kit})
})

func builtIn(t *testing.T) []*assignment.Assignment {
	all, err := assignment.List(os.DirFS(filepath.Join(root, "assignments")))
	require.NoError(t, err)
	require.Len(t, all, 29)
	return all
}

// TestBuiltInAssignments grades every reference and starter, and with -sweep every example. It
// replays each failure in a process of its own.
func TestBuiltInAssignments(t *testing.T) {
	tc, err := checkout()
	require.NoError(t, err)
	for _, a := range builtIn(t) {
		t.Run(a.ID, func(t *testing.T) {
			t.Parallel()
			answers, err := verify.Load(a, os.DirFS(filepath.Join(root, "reference", a.ID)))
			require.NoError(t, err)
			assert.GreaterOrEqual(t, len(slices.DeleteFunc(slices.Clone(answers.Examples), isWrong)), 3, "the reference and two other right answers")
			g, err := grade.New(t.Context(), grade.Config{Toolchain: tc, Assignment: a, Seed: grade.DefaultSeed, Jobs: 1, Recheck: true})
			require.NoError(t, err)
			defer g.Close()
			mistakes, err := g.Review(t.Context(), answers.Starter)
			require.NoError(t, err)
			assert.Empty(t, mistakes)
			results := gradeAnswers(t, g, a, answers)
			for _, sub := range results {
				checkReadable(t, sub)
			}
			if p := results[0].Proof; assert.NotNil(t, p, "the reference has a proof") {
				assert.Equal(t, [2]int{3, 4}, [2]int{p.Threads, p.Calls})
			}
			if f := results[len(results)-1].Specs[0].Failure; assert.NotNil(t, f) && f.Kind == "panic" {
				assert.Equal(t, a.ID+".go", f.File, "the starter is told where to begin")
			}
			if sweep.On() && assignment.Reserved(a.ID) { // their examples are the kit's test of the stock promises
				assertEverySpecFails(t, a, results)
			}
		})
	}
}

func assertEverySpecFails(t *testing.T, a *assignment.Assignment, results []result.Submission) {
	failed := map[string]bool{}
	for _, sub := range results {
		for _, spec := range sub.Specs {
			failed[spec.ID] = failed[spec.ID] || spec.Result == result.Fail
		}
	}
	for _, spec := range a.Specs {
		assert.True(t, failed[spec.ID], "no example fails %s", spec.ID)
	}
}

func TestEachBuiltInAssignmentHasOneTopic(t *testing.T) {
	var ids, listed []string
	for _, a := range builtIn(t) {
		ids = append(ids, a.ID)
	}
	for _, topic := range assignment.Topics() {
		listed = append(listed, topic.IDs...)
	}
	assert.ElementsMatch(t, ids, listed)
}

func isWrong(e assignment.Example) bool { return !e.Full() }

// gradeAnswers returns the reference's result first, and the starter's last.
func gradeAnswers(t *testing.T, g *grade.Grader, a *assignment.Assignment, answers verify.Answers) []result.Submission {
	if sweep.On() {
		outcome, err := verify.Run(t.Context(), g, a, answers)
		require.NoError(t, err)
		assert.Empty(t, strings.Join(outcome.Faults, "\n"))
		return outcome.Results
	}
	reference, results := answers.Examples[0], make([]result.Submission, 2)
	inputs := []grade.Input{grade.Code("reference", reference.Source), grade.Code("starter", answers.Starter)}
	require.NoError(t, g.All(t.Context(), inputs, func(i int, sub result.Submission, _ bool) { results[i] = sub }))
	assert.Empty(t, verify.Mismatch(reference, results[0]))
	assert.Equal(t, new(0), results[1].Score, "the starter's score")
	return results
}

func checkReadable(t *testing.T, sub result.Submission) {
	const screen = 36
	for _, spec := range sub.Specs {
		if f := spec.Failure; f != nil {
			assert.Greater(t, len(f.Message), 10, sub.ID)
			assert.NotEmpty(t, f.Hint, sub.ID)
			assert.LessOrEqual(t, strings.Count(f.Trace, "\n"), screen, sub.ID)
			if sub.ID == "bad-waiter-flag" {
				assert.LessOrEqual(t, strings.Count(f.Trace, "\n"), 25)
			}
		}
	}
}

func TestHandoutsGiveTheRealRubric(t *testing.T) {
	for _, a := range builtIn(t) {
		assert.True(t, a.FittedHints, "%s needs \"hints: fitted\"", a.ID)
		handout, err := a.Handout()
		require.NoError(t, err)
		for _, spec := range a.Specs {
			needs := "`" + strings.Join(spec.Needs, "`, `") + "` |"
			switch len(spec.Needs) {
			case 0:
				needs = "|"
			case len(a.Specs) - 1:
				needs = "all |"
			}
			assert.Contains(t, handout, fmt.Sprintf("| `%s` | %d | %s", spec.ID, spec.Points, needs), a.ID)
		}
		assert.Equal(t, len(a.Specs), strings.Count(handout, "\n| `"), a.ID)
	}
}
