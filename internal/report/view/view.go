// Package view holds what all reports agree on: what a student may see, which
// specs share a failure, and how text written by a student is shown.
package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Student is a submission without its hidden specs. The score still counts them.
type Student struct {
	result.Submission
	HiddenPoints, HiddenMax int
}

// ForStudent removes the hidden specs from sub, the notes that name one, any mend, and the suspects
// if the course gives hints alone.
func ForStudent(sub result.Submission) Student {
	s := Student{Submission: sub}
	s.Specs = nil
	var secrets []string
	for _, spec := range sub.Specs {
		if spec.Hidden {
			s.HiddenPoints += spec.Points
			s.HiddenMax += spec.Max
			secrets = append(secrets, spec.ID, spec.Name)
			continue
		}
		if spec.Failure != nil {
			spec.Failure = new(spec.Failure.ForStudent())
		}
		s.Specs = append(s.Specs, spec)
	}
	tells := func(note string) bool {
		return slices.ContainsFunc(secrets, func(x string) bool { return x != "" && strings.Contains(note, x) })
	}
	for i, spec := range s.Specs {
		if spec.Result == result.Skipped && !spec.Withheld && tells(spec.Note) {
			s.Specs[i].Note = "an earlier spec has to pass first"
		}
	}
	if tells(s.Error) {
		s.Error = "a hidden spec could not be checked"
	}
	if sub.Native != nil {
		s.Native = &result.Native{Review: sub.Native.Review, Notes: slices.DeleteFunc(slices.Clone(sub.Native.Notes), tells)}
	}
	return s
}

// HiddenNote accounts for the points that no visible spec explains. It is
// empty if there are none.
func (s Student) HiddenNote() string {
	if s.HiddenMax == 0 || s.Status != result.Graded {
		return ""
	}
	return fmt.Sprintf("Hidden specs account for %d of the %d points.", s.HiddenMax, s.Max)
}

// Score writes "75/100", or "no score" after a fault of the grader's.
func Score(sub result.Submission) string {
	if sub.Score == nil {
		return "no score"
	}
	return fmt.Sprintf("%d/%d", *sub.Score, sub.Max)
}

// Problem writes "buffer.go:12: build: undefined: x", safe to show. It may
// take several lines.
func Problem(p result.Problem) string {
	text := Line(string(p.Kind), 40) + ": " + Block(p.Message, 20, 1000)
	if p.File == "" {
		return text
	}
	return Place(p.File, p.Line) + ": " + text
}

// Stats sums up a class. Mean and Median leave out submissions without a score.
type Stats struct {
	Submissions, Scored, Full, Rejected, Errors int
	Mean, Median                                float64
}

// Summarize computes the Stats of subs.
func Summarize(subs []result.Submission) Stats {
	s := Stats{Submissions: len(subs)}
	var scores []int
	total := 0
	for _, sub := range subs {
		if sub.Score == nil {
			s.Errors++
			continue
		}
		scores = append(scores, *sub.Score)
		total += *sub.Score
		if sub.Status == result.Rejected {
			s.Rejected++
		} else if *sub.Score == sub.Max {
			s.Full++
		}
	}
	if n := len(scores); n > 0 {
		slices.Sort(scores)
		s.Scored = n
		s.Mean = float64(total) / float64(n)
		s.Median = float64(scores[(n-1)/2]+scores[n/2]) / 2
	}
	return s
}

// Columns lists each spec of a class once, in the order of the reports.
func Columns(subs []result.Submission) []result.Spec {
	var specs []result.Spec
	seen := map[string]bool{}
	for _, sub := range subs {
		for _, spec := range sub.Specs {
			if !seen[spec.ID] {
				seen[spec.ID] = true
				specs = append(specs, spec)
			}
		}
	}
	return specs
}
