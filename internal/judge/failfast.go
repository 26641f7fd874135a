package judge

import (
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// decisive returns a failure of the report that ends a fail-fast run.
func (j *Judge) decisive(sc Scene, report stress.Report) (stress.Failure, bool) {
	for _, f := range report.Failures {
		if promise := j.charged(sc, f); j.declares(promise) && slices.Contains(Process.FailFast, promise) {
			return f, true
		}
	}
	return stress.Failure{}, false
}

// search explores a scene: in a fail-fast run, only as far as a decisive failure.
func (j *Judge) search(sc Scene, scenario stress.Scenario) stress.Report {
	if len(Process.FailFast) > 0 {
		quick := scenario
		quick.FirstOnly, quick.Unshrunk = true, true
		report := stress.Explore(quick)
		if _, found := j.decisive(sc, report); found || len(report.Failures) == 0 {
			return report
		}
		// What ended the search costs nothing, and may hide something that does.
	}
	return stress.Explore(scenario)
}

// cutShort gives the verdict of a fail-fast run that has met a decisive failure.
func (j *Judge) cutShort(p Promise) (result.Spec, bool) {
	if len(Process.FailFast) == 0 {
		return result.Spec{}, false
	}
	for _, sc := range j.Scenes {
		if !bears(sc, p.ID) {
			continue
		}
		f, found := j.decisive(sc, j.explore(sc, Process.Seed).report)
		switch {
		case !found:
		case j.charged(sc, f) == p.ID:
			failure := &result.Failure{Kind: string(f.Kind), Replay: failureToken(sc, p.ID, f, Process.Seed).String()}
			return result.Spec{ID: p.ID, Name: p.Name, Result: result.Fail, Schedules: f.FoundAt, Failure: failure}, true
		case p.ID != Basics: // the basics must be judged for any other verdict to count
			return result.Spec{ID: p.ID, Name: p.Name, Result: result.Skipped, Note: "another spec failed first"}, true
		}
	}
	return result.Spec{}, false
}
