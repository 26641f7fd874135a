package judge

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

func (j *Judge) declares(promise string) bool {
	return slices.ContainsFunc(j.Promises, func(p Promise) bool { return p.ID == promise })
}

// aside reports whether a finding leaves the behaviour right. Such a one costs its
// own spec wherever it is seen, and nothing in a suite that has no such spec.
func aside(f stress.Finding) bool {
	return slices.Contains([]stress.Kind{stress.DataRace, stress.Leak, stress.BusyWait, stress.Cost}, f.Kind) && f.Promise != scene.Own
}

// named returns the promise that a finding names, or else that of its scene.
func (j *Judge) named(sc Scene, f stress.Finding) string {
	if f.Promise == stress.Visibility {
		return scene.NoRace
	}
	if aside(f) || j.declares(f.Promise) {
		return f.Promise
	}
	return sc.For
}

// charged returns the promise that pays for a failure. The basics, a variation and
// a schedule with injected faults each pay for whatever goes wrong in them.
func (j *Judge) charged(sc Scene, f stress.Failure) string {
	if !aside(f.Finding) && (sc.For == Basics || sc.Variation || f.Faulted) {
		return sc.For
	}
	return j.named(sc, f.Finding)
}

// breach returns the failure to report for a promise. Scenes go from small to
// large, so the first has the fewest threads and operations.
func (j *Judge) breach(promise string, outcomes []*outcome) (*outcome, stress.Failure, bool) {
	for rank := range ranks {
		for _, o := range outcomes {
			for _, f := range o.report.Failures {
				if remoteness(f) == rank && j.charged(o.scene, f) == promise && !j.paidFor(o.scene, f, outcomes) && !follows(f, outcomes) {
					return o, f, true
				}
			}
		}
	}
	return nil, stress.Failure{}, false
}

const ranks = 3

// remoteness ranks failures by how far they are from the student's own lines.
func remoteness(f stress.Failure) int {
	switch {
	case f.Faulted:
		return 2
	case f.Promise == stress.Visibility:
		return 1
	}
	return 0
}

// follows reports whether the callers' data races in code that also lets callers
// through when it must not. That is the cause, and has its own price.
func follows(f stress.Failure, outcomes []*outcome) bool {
	return f.Promise == stress.Visibility && slices.ContainsFunc(outcomes, func(o *outcome) bool {
		return slices.ContainsFunc(o.report.Failures, func(g stress.Failure) bool { return g.Kind == stress.Invariant })
	})
}

// paidFor reports whether a failure under harder conditions only repeats one that
// needs none, so that one fault is not charged twice.
func (j *Judge) paidFor(sc Scene, f stress.Failure, outcomes []*outcome) bool {
	promise := j.named(sc, f.Finding)
	if sc.Variation && f.Promise == scene.Own && (f.Kind == stress.Deadlock || f.Kind == stress.Livelock) {
		promise = scene.Progress
	}
	if sc.For == Basics || promise == j.charged(sc, f) {
		return false
	}
	return slices.ContainsFunc(outcomes, func(o *outcome) bool {
		return !o.scene.Variation && slices.ContainsFunc(o.report.Failures, func(g stress.Failure) bool {
			return !g.Faulted && j.charged(o.scene, g) == promise
		})
	})
}

func (o *outcome) misbehaved() bool {
	return slices.ContainsFunc(o.report.Failures, func(f stress.Failure) bool { return !aside(f.Finding) })
}

// obstacle returns what kept every scene of a promise from ever finishing. A
// promise that could not be checked earns nothing. A variation has few schedules, so
// there the seed would decide that; it pays only for what breach finds.
func obstacle(own []*outcome) (*outcome, stress.Failure, bool) {
	if !slices.ContainsFunc(own, func(o *outcome) bool { return o.finished || o.scene.Variation }) {
		for _, o := range own {
			for _, f := range o.report.Failures {
				if !aside(f.Finding) {
					return o, f, true
				}
			}
		}
	}
	return nil, stress.Failure{}, false
}
