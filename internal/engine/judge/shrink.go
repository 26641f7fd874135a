package judge

import (
	"slices"

	"github.com/synclab-kit/synclab/stress"
)

// The budget for shrinking a client: some work, and more for each unit that its own run takes.
const (
	shrinkWork     = 2_500_000
	shrinkFactor   = 10
	mostShrinkWork = 8_000_000
	// A client that is tried gets tryWork, in no more than trySchedules of each sort.
	tryWork      = 12_000
	trySchedules = 60
	// The last one gets a longer search for a short schedule.
	polishWork      = 300_000
	polishSchedules = 1500
)

// shrink looks for a simpler client in which the same promise breaks in the same way, again and again.
func (j *Judge) shrink(sc Scene, b *breach, seed int64) {
	if b.client == nil || b.shrunk {
		return
	}
	b.shrunk = true
	// try reports whether c has the failure, and then keeps it.
	try := func(c Client, schedules, work int, quick bool) (found bool, spent int) {
		s := j.scenarioOf(sc, c, seed)
		s.From, s.Exhaustive, s.Samples, s.Steps = append(stress.Schedule{}, b.Schedule...), schedules, schedules, work
		s.Unshrunk = quick
		j.announce(sc, seed)
		report := stress.Explore(s)
		for _, faulted := range slices.Compact([]bool{false, b.Faulted}) {
			if i := slices.IndexFunc(report.Failures, func(f stress.Failure) bool {
				return f.Promise == b.Promise && f.Kind == b.Kind && f.Faulted == faulted
			}); i >= 0 {
				f := report.Failures[i]
				f.FoundAt, f.FoundBy = b.FoundAt, b.FoundBy
				b.Failure, b.client = f, c
				return true, report.Work
			}
		}
		return false, report.Work
	}
	_, own := try(b.client, 0, 1, true)
	budget := min(shrinkWork+shrinkFactor*own, mostShrinkWork)
	// After a success the list is gone through from where it had got to, and then once more.
	for skip, again := 0, true; budget > 0 && (again || skip > 0); {
		if !again {
			skip = 0
		}
		again = false
		n := 0
		for c := range b.client.Simpler() {
			if n++; n <= skip {
				continue
			}
			found, spent := try(c, trySchedules, tryWork, true)
			if budget -= spent + tryOverhead; found || budget <= 0 {
				skip, again = n-1, found
				break
			}
		}
	}
	try(b.client, polishSchedules, polishWork, false)
}

// tryOverhead is the work of setting up a search.
const tryOverhead = 500
