// Package alike finds answers that resemble each other more than a class's
// answers do anyway. That is a reason to look, and never moves a score.
package alike

import (
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Group is a set of answers to one problem, by their indexes.
type Group struct {
	// Fault is set if they differ, but share that rare fault.
	Fault   string
	Answers []int
}

// Find groups answers, of which each student or team has one. It leaves out the
// starter, and what much of the class has: short right answers look alike.
func Find(answers []result.Submission, starter result.Source) []Group {
	untouched := Shape([]result.Source{starter})
	shapes, faults := make([]string, len(answers)), make([]string, len(answers))
	written := 0
	for i, sub := range answers {
		if shape := Shape(sub.Sources); shape != "" && shape != untouched {
			shapes[i], faults[i] = shape, faultKey(sub)
			written++
		}
	}
	var groups []Group
	for _, same := range sharing(shapes, max(2, min(3, written/2), written/10)) {
		groups = append(groups, Group{Answers: same})
	}
	for _, same := range sharing(faults, max(2, written/50)) {
		if slices.ContainsFunc(same, func(i int) bool { return shapes[i] != shapes[same[0]] }) {
			spec := firstFailure(answers[same[0]])
			groups = append(groups, Group{Fault: spec.Failure.Kind + " in " + spec.ID, Answers: same})
		}
	}
	return groups
}

// sharing lists the sets of two to most indexes that have one key.
func sharing(keys []string, most int) (sets [][]int) {
	byKey := map[string][]int{}
	for i, key := range keys {
		byKey[key] = append(byKey[key], i)
	}
	for i, key := range keys {
		if set := byKey[key]; key != "" && set[0] == i && len(set) > 1 && len(set) <= most {
			sets = append(sets, set)
		}
	}
	return sets
}

func firstFailure(sub result.Submission) (spec result.Spec) {
	if i := slices.IndexFunc(sub.Specs, func(s result.Spec) bool { return s.Failure != nil }); i >= 0 {
		return sub.Specs[i]
	}
	return spec
}

// faultKey is the same where the same specs fail in the same way, at a line that
// reads the same. Code that fails the basics has too many ways to be wrong.
func faultKey(sub result.Submission) string {
	f := firstFailure(sub).Failure
	if f == nil || sub.Score == nil || *sub.Score == 0 {
		return ""
	}
	at := result.Place{File: f.File, Line: f.Line}
	if len(f.Suspects) > 0 {
		at = f.Suspects[0]
	}
	key := f.Pattern + " " + lineShape(sub.Sources, at)
	for _, spec := range sub.Specs {
		if spec.Failure != nil {
			key += fmt.Sprint(" ", spec.ID, ":", spec.Failure.Kind)
		}
	}
	return key
}

// lineShape gives the kinds of a line's tokens.
func lineShape(sources []result.Source, at result.Place) (shape string) {
	for _, source := range sources {
		lines := strings.Split(source.Text, "\n")
		if source.Name != at.File || at.Line < 1 || at.Line > len(lines) {
			continue
		}
		var s scanner.Scanner
		line := []byte(lines[at.Line-1])
		s.Init(token.NewFileSet().AddFile("", -1, len(line)), line, nil, 0)
		for _, kind, _ := s.Scan(); kind != token.EOF; _, kind, _ = s.Scan() {
			shape += kind.String()
		}
	}
	return shape
}
