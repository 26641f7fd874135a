package grade

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/result"
)

// withhold takes the points from each spec that passed, but needs one that is broken. A
// failure ends the run that shows it, so such a pass may only mean that no run got far enough.
// Waste ends no run, and withholds nothing.
func withhold(a *assignment.Assignment, specs []result.Spec) {
	broken := slices.DeleteFunc(slices.Clone(specs), func(s result.Spec) bool { return !s.Wrong() })
	// The reason given is the failure that costs most. A hidden one is never named.
	slices.SortStableFunc(broken, func(s, t result.Spec) int { return cmp.Compare(a.Cost(t.ID), a.Cost(s.ID)) })
	for i := range specs {
		s := &specs[i]
		reasons := slices.DeleteFunc(slices.Clone(broken), func(b result.Spec) bool { return !slices.Contains(a.Withheld(b.ID), s.ID) })
		if len(reasons) == 0 || s.Result == result.Skipped {
			continue
		}
		note := "counts once a hidden spec passes"
		if shown := slices.IndexFunc(reasons, func(b result.Spec) bool { return !b.Hidden }); shown >= 0 {
			s.Awaits = reasons[shown].ID
			note = fmt.Sprintf("counts once %s passes", s.Awaits)
		}
		if s.Result == result.Pass {
			s.Result, s.Points, s.Withheld, s.Note = result.Skipped, 0, true, note
		}
	}
}

func earned(specs []result.Spec) (points int) {
	for _, spec := range specs {
		points += spec.Points
	}
	return points
}
