package verify

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/internal/author/mutate"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/result"
)

func TestEveryMutantAndRecordIsAccountedFor(t *testing.T) {
	full := result.Submission{Status: result.Graded, Score: new(100), Max: 100}
	failing := result.Submission{Status: result.Graded, Score: new(10), Max: 100, Specs: []result.Spec{{ID: "progress", Result: result.Fail}}}
	var mutants []mutant
	for _, name := range []string{"killed", "right", "unexplained", "once right", "rejected", "unlucky"} {
		mutants = append(mutants, mutant{mutate.Mutant{Operator: mutate.Drop, Name: "a: " + name, Text: "one\n"}, "a.go", "one\ntwo\n"})
	}
	results := []result.Submission{failing, full, full, failing, {Status: result.Rejected}, {Status: result.Error, Error: "disk full"}}
	m := Mutation{
		Answers:  []assignment.Example{{Source: result.Source{Name: "a.go"}}},
		Recorded: []assignment.Survivor{{Mutant: "a: right", Line: 1}, {Mutant: "a: once right", Line: 2}, {Mutant: "a: gone", Line: 3}, {Mutant: "b: other", Line: 4}},
		Partial:  true,
	}

	report := m.report(mutants, results)
	assert.False(t, report.Sound())
	assert.Equal(t, Counts{Killed: 2, Recorded: 1, Survived: 1, Ungraded: 1}, report.Counts)
	assert.Equal(t, []string{
		`survivors.yaml:2: "a: once right" is recorded as right, but now fails progress`,
		"a: unlucky could not be graded: disk full",
		`survivors.yaml:3: "a: gone" is no longer a mutant; remove its record`,
	}, report.Faults)
	var out strings.Builder
	report.Print(&out, "lock")
	assert.Contains(t, out.String(), "SURVIVED  a: unexplained\n--- a.go\n+++ mutant\n@@ -1,2 +1,1 @@\n one\n-two\n")

	m.Partial = false
	assert.Contains(t, m.report(mutants, results).Faults, `survivors.yaml:4: "b: other" is no longer a mutant; remove its record`)
}
