package judge

import (
	"slices"

	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/stress"
)

// Most answers that are graded alone are right, and each scene's search depends on no other's. So
// several processes can survey a part of the scenes each. If none finds anything, one more gives the
// verdicts from what they have done. Otherwise it searches all again, so the results never differ.

// Survey searches one of the parts, from 1, until anything fails.
func (j *Judge) Survey(part int) (searched []wire.Searched, clean bool) {
	j.surveying = true
	work := make([]int, wire.Parts)
	for _, sc := range j.Scenes {
		// The first part has the proofs, and all that rests on them. The others are kept level.
		mine := 0
		if g := sc.Clients.generator; sc.For != Basics && !sc.Clients.Proves() && (g == nil || g.Plan(0, nil).Within == Bounds{}) {
			s, _ := j.scenario(sc, j.Seed, nil)
			mine = 1 + slices.Index(work[1:], slices.Min(work[1:]))
			work[mine] += leastShare + min(s.Exhaustive+s.Samples, s.Steps/stepsASchedule)
		}
		if mine+1 != part {
			continue
		}
		o := j.explore(sc)
		if len(o.report.Failures) > 0 {
			return nil, false
		}
		r := o.report
		searched = append(searched, wire.Searched{Scene: sc.Name, Schedules: r.Schedules, Proven: r.Proven, Reached: r.Reached})
	}
	return searched, true
}

// leastShare is about how many short schedules take as long as a scene of a few long ones.
const leastShare = 1000

// Adopt takes over the surveys of all parts.
func (j *Judge) Adopt(searched []wire.Searched) {
	j.outcomes = map[string]*outcome{}
	for _, sc := range j.Scenes {
		if i := slices.IndexFunc(searched, func(s wire.Searched) bool { return s.Scene == sc.Name }); i >= 0 {
			s := searched[i]
			j.outcomes[sc.Name] = &outcome{scene: sc, finished: true, report: stress.Report{Schedules: s.Schedules, Proven: s.Proven, Reached: s.Reached}}
		}
	}
}
