package labs

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/synclab-kit/synclab/internal/report/view"
)

// latest returns the attempt that counts among a student's, which are in turn,
// with notes on what was passed over.
func latest(works []*Work) (counts *Work, review []string) {
	for _, next := range works {
		switch {
		case counts == nil:
			counts = next
		case next.Receipt.Before(counts.Receipt):
		case next.Answers == nil || counts.Answers == nil:
			counts, review = next, nil
		case next.Failed() && !counts.Failed():
			review = append(review, fmt.Sprintf("The work in %s could not be graded, so the earlier work counts: %s", next.From, firstError(next)))
		case next.Alone:
			counts, review = amend(counts, next)
		default:
			counts, review = next, lost(counts, next)
		}
	}
	return counts, review
}

func firstError(w *Work) (cause string) {
	for _, id := range slices.Sorted(maps.Keys(w.Answers)) {
		cause = cmp.Or(cause, w.Answers[id].Result.Error)
	}
	return view.Line(cause, maxText)
}

// amend lays what the instructor gave by hand over a download's work. It keeps
// the time of that, and the problems that the new files do not answer.
func amend(old, by *Work) (*Work, []string) {
	w := *old
	w.Answers = maps.Clone(old.Answers)
	var replaced []string
	for _, id := range slices.Sorted(maps.Keys(by.Answers)) {
		if _, had := old.Answers[id]; !had || !by.Answers[id].Result.IsMissing() {
			w.Answers[id], replaced = by.Answers[id], append(replaced, id)
		} else if old.Alone && old.From == by.From && !by.Named {
			w.Answers[id] = by.Answers[id] // the same PATH again, which has lost this answer
		}
	}
	switch {
	case len(replaced) == 0:
		return &w, []string{fmt.Sprintf("%s answers none of the problems.", by.From)}
	case old.Alone:
		return &w, nil
	}
	return &w, []string{fmt.Sprintf("%s takes the place of the download's answer to %s.", by.From, view.List(replaced))}
}

// lost notes what a student may have meant to stand, and what is in doubt.
func lost(old, next *Work) (review []string) {
	for _, id := range slices.Sorted(maps.Keys(next.Answers)) {
		if was := old.Answers[id].Result; next.Answers[id].Result.IsMissing() && was.Score != nil && *was.Score > 0 {
			review = append(review, fmt.Sprintf("The later work has no answer to %s; the one in %s got %s.", id, old.From, view.Score(was)))
		}
	}
	if next.Student == nil && old.From != next.From {
		review = append(review, fmt.Sprintf("%s in %s replaces %s in %s, by its name alone: check that it is the same student's later work.",
			next.ID, next.From, old.ID, old.From))
	}
	return review
}
