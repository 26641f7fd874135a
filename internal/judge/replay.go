package judge

import (
	"errors"
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// TokenError says, in a clause, why a token cannot be replayed.
type TokenError struct{ error }

// Replay runs the schedule that a token names, in whichever suite has its scene.
func Replay(judges []*Judge, text string) (result.Spec, error) {
	t, err := parseToken(text)
	if err != nil {
		return result.Spec{}, TokenError{err}
	}
	if Process.Program == nil {
		return result.Spec{}, TokenError{errors.New("a native run has no schedules")}
	}
	for _, j := range judges {
		sc := slices.IndexFunc(j.Scenes, func(sc Scene) bool { return short(sc.Name) == t.scene })
		p := slices.IndexFunc(j.Promises, func(p Promise) bool { return short(p.ID) == t.promise })
		if sc < 0 || p < 0 {
			continue
		}
		if t.code != fold(Process.Program.Digest) {
			return result.Spec{}, TokenError{errors.New("the code has changed since the token was made")}
		}
		return j.replay(j.Scenes[sc], j.Promises[p], t)
	}
	return result.Spec{}, TokenError{errors.New("it is for another assignment, or another version of the kit")}
}

func (j *Judge) replay(sc Scene, p Promise, t token) (result.Spec, error) {
	spec := result.Spec{ID: p.ID, Name: p.Name, Result: result.Pass, Schedules: 1, Note: "this schedule breaks nothing"}
	if Process.Exploring != nil {
		Process.Exploring(p.ID, t.String())
	}
	var failures []stress.Failure
	if t.search {
		report := stress.Explore(j.scenario(sc, t.seed, nil))
		failures, spec.Schedules = report.Failures, report.Schedules
	} else {
		failures = stress.Replay(j.scenario(sc, 0, nil), t.schedule)
	}
	failures = slices.DeleteFunc(failures, func(f stress.Failure) bool { return findingHash(f.Finding) != t.finding })
	if len(failures) == 0 {
		return spec, nil
	}
	// A search can break one promise both with injected faults and without.
	f := failures[max(0, slices.IndexFunc(failures, func(f stress.Failure) bool { return j.charged(sc, f) == p.ID }))]
	var err error
	spec.Result, spec.Note = result.Fail, ""
	spec.Failure, err = j.explain(sc, p.ID, f, t.seed)
	return spec, err
}
