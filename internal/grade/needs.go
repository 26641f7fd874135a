package grade

import (
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/internal/assignment"
	"github.com/synclab-kit/synclab/internal/result"
)

// withhold takes the points from each spec that passed, but needs one that is broken. A
// failure ends the run that shows it, so such a pass may only mean that no run got far enough.
// Waste ends no run, and withholds nothing.
func withhold(a *assignment.Assignment, specs []result.Spec) {
	// A hidden spec is the reason only where no other is, and is never named.
	for _, hidden := range []bool{false, true} {
		for _, broken := range specs {
			if !broken.Wrong() || broken.Hidden != hidden {
				continue
			}
			ids := a.Withheld(broken.ID)
			for i := range specs {
				s := &specs[i]
				if s.Result != result.Pass || !slices.Contains(ids, s.ID) {
					continue
				}
				s.Result, s.Points, s.Withheld, s.Note = result.Skipped, 0, true, "counts once a hidden spec passes"
				if !hidden {
					s.Awaits, s.Note = broken.ID, fmt.Sprintf("counts once %s passes", broken.ID)
				}
			}
		}
	}
}
