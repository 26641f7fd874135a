package assignment

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Example is a right or wrong answer from examples/, with the verdict that its
// first lines give it:
//
//	// want: deadlock livelock
//	// loses: no-lost-wakeup
type Example struct {
	result.Source
	// Want lists kinds of failure or problem, of which one must be reported.
	// It is empty for a right answer, which says "want: full".
	Want []string
	// Loses, unless empty, is the exact set of specs that fail.
	Loses []string
}

// Full reports whether the example is a right answer.
func (e Example) Full() bool { return len(e.Want) == 0 }

var verdicts = []string{
	"full", "invariant", "deadlock", "livelock", "busy-wait", "starvation", "data-race", "panic", "leak", "cost",
	string(result.Limit), string(result.Build), string(result.Interface), string(result.Rule),
}

// Examples returns examples/*.go, sorted by name.
func (a *Assignment) Examples() ([]Example, error) {
	var examples []Example
	for _, name := range a.goFiles("examples") {
		source, err := a.read(name)
		if err != nil {
			return nil, err
		}
		example, line, err := a.label(source)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, line, err)
		}
		examples = append(examples, example)
	}
	return examples, nil
}

// label reads an example's first two lines, or says which of them is wrong.
func (a *Assignment) label(source result.Source) (Example, int, error) {
	lines := strings.SplitN(source.Text+"\n", "\n", 3)
	e := Example{Source: source, Want: labelled(lines[0], "want"), Loses: labelled(lines[1], "loses")}
	if len(e.Want) == 0 {
		return e, 1, errors.New(`an example begins with "// want: full" or "// want: KIND"`)
	}
	if err := allKnown("verdict", e.Want, verdicts); err != nil {
		return e, 1, err
	}
	if slices.Contains(e.Want, "full") {
		if len(e.Want) > 1 || len(e.Loses) > 0 {
			return e, 1, errors.New("a right answer has no failure and loses no spec")
		}
		e.Want = nil
	}
	return e, 2, allKnown("spec", e.Loses, specIDs(a.Specs))
}

func labelled(line, label string) []string {
	rest, ok := strings.CutPrefix(strings.TrimLeft(line, "/ \t"), label+":")
	if !ok {
		return nil
	}
	return strings.Fields(strings.ReplaceAll(rest, ",", " "))
}

func allKnown(what string, words, valid []string) error {
	for _, word := range words {
		if !slices.Contains(valid, word) {
			return errors.New(unknown(what, word, valid))
		}
	}
	return nil
}
