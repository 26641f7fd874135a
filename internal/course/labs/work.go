// Package labs turns graded answers into one grade for each student: whose work
// each is, which attempt counts, lateness, and the lab file's exceptions. It runs
// no code and opens no file, so a changed lab file costs no grading.
package labs

import (
	"cmp"
	"maps"
	"slices"

	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/result"
)

// Work is one attempt at a lab, as a download or a PATH had it.
type Work struct {
	ID      string          `json:"id"`
	Student *result.Student `json:"student,omitempty"`
	Receipt intake.Receipt  `json:"receipt"`
	// From is the base name of the PATH, and Turn counts the PATHs that a folder has seen.
	From string `json:"from"`
	Turn int    `json:"turn"`
	// Alone is set if it was not found in a class, and Named if --as gave its ID.
	Alone bool `json:"alone,omitempty"`
	Named bool `json:"named,omitempty"`
	// Answers is by problem. It is nil before grading, and for another shard's work.
	Answers map[string]Answer `json:"answers"`
}

// Answer is the result for one problem, and what it was judged by.
type Answer struct {
	Result  result.Submission `json:"result"`
	Sources []result.Source   `json:"sources,omitempty"`
	Rules   Rules             `json:"rules"`
}

// Rules is all that could change a problem's score.
type Rules struct {
	// Kit is the version of the grader. Rubric can be compared only within one.
	Kit         string `json:"kit"`
	Rubric      string `json:"rubric"`
	Seed        int64  `json:"seed"`
	IgnoreRules bool   `json:"ignore_rules,omitempty"`
	Prove       bool   `json:"prove,omitempty"`
}

// Conflict names what keeps results under r and other from standing side by side.
func (r Rules) Conflict(other Rules) string {
	switch {
	case r.Seed != other.Seed:
		return "seed"
	case r.IgnoreRules != other.IgnoreRules:
		return "--ignore-rules"
	case r.Prove != other.Prove:
		return "--prove"
	case r.Kit == other.Kit && r.Rubric != other.Rubric:
		return "assignment or course file"
	}
	return ""
}

// Failed reports whether a problem has no score.
func (w *Work) Failed() bool {
	for _, a := range w.Answers {
		if a.Result.Score == nil {
			return true
		}
	}
	return false
}

func (w *Work) who() result.Student { return *cmp.Or(w.Student, &result.Student{}) }

// sameAs is true of one attempt that was graded twice, perhaps for other problems.
func (w *Work) sameAs(other *Work) bool {
	if w.ID != other.ID || w.Alone != other.Alone || w.who() != other.who() ||
		!w.Receipt.At.Equal(other.Receipt.At) || w.Receipt.Attachment != other.Receipt.Attachment {
		return false
	}
	for id, a := range w.Answers {
		if b, ok := other.Answers[id]; ok && !slices.Equal(a.Sources, b.Sources) {
			return false
		}
	}
	return true
}

// Add returns history with a run's work, whose turns start at 1. What is graded
// again keeps its place, so that an old download does not undo later work.
func Add(history, run []*Work) []*Work {
	all, last, byID := slices.Clone(history), 0, map[string][]int{}
	for i, w := range all {
		last, byID[w.ID] = max(last, w.Turn), append(byID[w.ID], i)
	}
	for _, graded := range run {
		w := *graded
		w.Turn += last
		own := byID[w.ID]
		at := slices.IndexFunc(own, func(i int) bool { return w.Answers != nil && w.sameAs(all[i]) })
		if at < 0 {
			all, byID[w.ID] = append(all, &w), append(own, len(all))
			continue
		}
		old := all[own[at]]
		// The same PATH held other work in between, so this is a return to the earlier.
		back := slices.ContainsFunc(own, func(i int) bool { return all[i].From == w.From && all[i].Turn > old.Turn })
		if !w.Alone && !back {
			w.Turn, w.From = old.Turn, old.From
		}
		w.Answers = maps.Clone(w.Answers)
		for id, a := range old.Answers {
			now, ok := w.Answers[id]
			if !ok || now.Result.Score == nil && a.Result.Score != nil && a.Rules.Conflict(now.Rules) == "" {
				w.Answers[id] = a
			}
		}
		all[own[at]] = &w
	}
	slices.SortStableFunc(all, func(a, b *Work) int { return cmp.Or(a.Turn-b.Turn, cmp.Compare(a.ID, b.ID)) })
	return all
}
