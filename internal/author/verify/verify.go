// Package verify checks an assignment itself: that its suite gives each known answer
// the verdict it must get, and that no spec is idle.
package verify

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/result"
)

// Answers are the known answers to one assignment.
type Answers struct {
	Starter result.Source
	// Examples has the reference first, if there is one.
	Examples []assignment.Example
	// BuiltIn holds the assignment to the rules for scores. An instructor's weights are their own.
	BuiltIn bool
}

// Load reads an assignment's answers. reference is the folder of its model answer, or nil.
func Load(a *assignment.Assignment, reference fs.FS) (Answers, error) {
	starter, err := a.Starter()
	if err != nil {
		return Answers{}, err
	}
	examples, err := a.Examples()
	if err != nil {
		return Answers{}, err
	}
	if reference != nil {
		text, err := fs.ReadFile(reference, a.ID+".go")
		if err != nil {
			return Answers{}, fmt.Errorf("the reference: %w", err)
		}
		model := assignment.Example{Source: result.Source{Name: "reference.go", Text: string(text)}}
		examples = slices.Insert(examples, 0, model)
	}
	return Answers{Starter: starter, Examples: examples, BuiltIn: reference != nil}, nil
}

// Right returns the right answers: all, or only the one with the given name.
func (a Answers) Right(only string) ([]assignment.Example, error) {
	var right []assignment.Example
	var names []string
	for _, e := range a.Examples {
		if !e.Full() {
			continue
		}
		if names = append(names, name(e)); only == "" || only == name(e) || only == e.Name {
			right = append(right, e)
		}
	}
	if only != "" && len(right) == 0 {
		return nil, fmt.Errorf("no right answer is called %q; there are: %s", only, strings.Join(names, ", "))
	}
	return right, nil
}

func name(e assignment.Example) string { return strings.TrimSuffix(path.Base(e.Name), ".go") }

// Outcome is what grading the answers under one seed showed.
type Outcome struct {
	// Faults are sentences; none means that the assignment is sound.
	Faults []string
	// Accused says that one of the faults is a right answer without full marks.
	Accused bool
	// Results has one entry for each example, and then the starter's.
	Results []result.Submission
}

// Run grades the answers with g, which must be for a.
func Run(ctx context.Context, g *grade.Grader, a *assignment.Assignment, answers Answers) (Outcome, error) {
	var inputs []grade.Input
	for _, e := range answers.Examples {
		inputs = append(inputs, grade.Code(name(e), e.Source))
	}
	inputs = append(inputs, grade.Code("starter", answers.Starter))
	out := Outcome{Results: make([]result.Submission, len(inputs))}
	if err := g.All(ctx, inputs, func(i int, sub result.Submission, _ bool) { out.Results[i] = sub }); err != nil {
		return Outcome{}, err
	}
	out.Faults = faults(a, answers, out.Results)
	for i, e := range answers.Examples {
		out.Accused = out.Accused || e.Full() && Mismatch(e, out.Results[i]) != ""
	}
	if out.Accused { // so would every mutant be
		return out, nil
	}
	unproven, err := idleFaults(ctx, g, a, answers, out.Results)
	out.Faults = append(out.Faults, unproven...)
	return out, err
}

func faults(a *assignment.Assignment, answers Answers, results []result.Submission) []string {
	var list []string
	for i, e := range answers.Examples {
		if fault := Mismatch(e, results[i]); fault != "" {
			list = append(list, results[i].ID+" "+fault)
		}
	}
	starter := results[len(answers.Examples)]
	if starter.Status != result.Graded || *starter.Score != 0 {
		list = append(list, "the starter must compile and get 0, but "+summary(starter))
	}
	if !slices.ContainsFunc(answers.Examples, assignment.Example.Full) {
		list = append(list, `there is no right answer: add an example labelled "// want: full"`)
	}
	if answers.BuiltIn {
		list = append(list, Rubric(a, results)...)
	}
	return list
}

// Mismatch says how a result differs from an example's label, or returns "".
func Mismatch(e assignment.Example, sub result.Submission) string {
	got := kinds(sub)
	switch {
	case sub.Status == result.Error:
		return summary(sub)
	case e.Full():
		if *sub.Score != sub.Max || len(got) > 0 {
			return "is a right answer, but " + summary(sub)
		}
	case !slices.ContainsFunc(e.Want, func(kind string) bool { return slices.Contains(got, kind) }):
		return fmt.Sprintf("must be reported as %s, but %s", strings.Join(e.Want, " or "), summary(sub))
	case len(e.Loses) > 0 && !slices.Equal(slices.Sorted(slices.Values(e.Loses)), slices.Sorted(slices.Values(lost(sub)))):
		return fmt.Sprintf("must lose exactly %s, but %s", strings.Join(e.Loses, ", "), summary(sub))
	case *sub.Score < leastForWaste && len(got) == 1 && slices.Contains([]string{"busy-wait", "cost", "leak"}, got[0]):
		return fmt.Sprintf("must keep %d, as its only fault is %s, but %s", leastForWaste, got[0], summary(sub))
	}
	return ""
}

func lost(sub result.Submission) []string {
	var ids []string
	for _, spec := range sub.Specs {
		if spec.Result == result.Fail {
			ids = append(ids, spec.ID)
		}
	}
	return ids
}

func kinds(sub result.Submission) []string {
	var list []string
	for _, p := range sub.Problems {
		list = append(list, string(p.Kind))
	}
	for _, spec := range sub.Specs {
		if spec.Failure != nil {
			list = append(list, spec.Failure.Kind)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

func summary(sub result.Submission) string {
	switch sub.Status {
	case result.Error:
		return "could not be graded: " + sub.Error
	case result.Rejected:
		return "is rejected: " + sub.Problems[0].Message
	}
	text := fmt.Sprintf("gets %d", *sub.Score)
	for _, spec := range sub.Specs {
		if f := spec.Failure; f != nil {
			text += fmt.Sprintf("\n    %s: %s: %s", spec.ID, f.Kind, f.Message)
		}
	}
	return text
}
