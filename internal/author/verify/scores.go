package verify

import (
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/result"
)

// What an answer to a built-in assignment may get.
const (
	leastForWaste    = 50
	mostForWrong     = 75
	mostForOwnBroken = 65
)

// The specs that the built-in assignments share, and that are the point of none.
var (
	onWaste      = []string{"sleeps", "no-leak", "uncontended", "quiet-waiting"}
	onConditions = []string{"no-data-race", "two-instances", "long-and-wide", "spurious-wakeups", "spurious-failures"}
)

// Rubric lists how the weights and needs of a built-in assignment break the rules for scores.
// It looks at what each spec costs, so what it accepts holds for every answer. results may show
// that more specs can fail for waste.
func Rubric(a *assignment.Assignment, results []result.Submission) (faults []string) {
	fault := func(format string, args ...any) { faults = append(faults, fmt.Sprintf(format, args...)) }
	var dearest assignment.Spec
	waste := 0
	for _, s := range a.Specs {
		if mayWaste(s.ID, results) {
			if waste += s.Points; s.Points > dearest.Points {
				dearest = s
			}
		}
	}
	if left := assignment.Total - waste; left < leastForWaste {
		fault("an answer that only wastes must keep %d, but may get %d", leastForWaste, left)
	}
	for _, s := range a.Specs {
		if s.ID == "basics" {
			continue
		}
		left, most := assignment.Total-a.Cost(s.ID), mostForOwnBroken
		if shared(s.ID) {
			most = mostForWrong
		}
		if left > most {
			fault("an answer that breaks %s must get at most %d, but may get %d: let more specs need it", s.ID, most, left)
		} else if wasteful := assignment.Total - dearest.Points; left >= wasteful {
			fault("an answer that breaks %s may get %d, and one that only loses %s gets %d", s.ID, left, dearest.ID, wasteful)
		}
		// Any failure can end the scenes of these.
		if i := slices.IndexFunc(a.Specs, func(o assignment.Spec) bool {
			return shared(o.ID) && o.ID != s.ID && !slices.Contains(a.Withheld(s.ID), o.ID)
		}); i >= 0 {
			fault(`spec %s counts while %s is broken: give it "needs: all"`, a.Specs[i].ID, s.ID)
		}
	}
	return faults
}

func shared(id string) bool { return slices.Contains(onWaste, id) || slices.Contains(onConditions, id) }

func mayWaste(id string, results []result.Submission) bool {
	return slices.Contains(onWaste, id) || slices.ContainsFunc(results, func(sub result.Submission) bool {
		return slices.ContainsFunc(sub.Specs, func(s result.Spec) bool { return s.ID == id && s.Wasteful() })
	})
}
