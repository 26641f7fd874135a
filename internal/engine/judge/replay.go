package judge

import (
	"errors"
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// TokenError says, in a clause, why a token cannot be replayed.
type TokenError struct{ error }

// Replay runs the schedule that a token names, in whichever suite has its scene. A token is
// made only for a failure, so one that shows none on the same code is from another version
// of the kit, or has been put off by a print. Then the whole suite is searched again, and the verdict's note says so.
func Replay(judges []*Judge, text string) (result.Spec, error) {
	t, err := parseToken(text)
	if err != nil {
		return result.Spec{}, TokenError{err}
	}
	sceneIn := func(j *Judge) int {
		return slices.IndexFunc(j.Scenes, func(sc Scene) bool { return short(sc.Name) == t.scene })
	}
	promiseIn := func(j *Judge) int {
		return slices.IndexFunc(j.Promises, func(p Promise) bool { return short(p.ID) == t.promise })
	}
	judges = slices.DeleteFunc(slices.Clone(judges), func(j *Judge) bool { return promiseIn(j) < 0 })
	if len(judges) == 0 {
		return result.Spec{}, TokenError{errors.New("it is for another assignment")}
	}
	j := judges[max(0, slices.IndexFunc(judges, func(j *Judge) bool { return sceneIn(j) >= 0 }))]
	switch {
	case j.Program == nil:
		return result.Spec{}, TokenError{errors.New("a native run has no schedules")}
	case !t.fits(j.Program):
		return result.Spec{}, TokenError{errors.New("the code has changed since the token was made")}
	}
	p := j.Promises[promiseIn(j)]
	if i := sceneIn(j); i >= 0 {
		if spec, err := j.replay(j.Scenes[i], p, t); err != nil || spec.Result == result.Fail {
			return spec, err
		}
	}
	return j.searchAgain(p)
}

func (j *Judge) replay(sc Scene, p Promise, t token) (result.Spec, error) {
	spec := result.Spec{ID: p.ID, Name: p.Name, Schedules: 1}
	if j.Exploring != nil {
		j.Exploring(p.ID, t.String())
	}
	var breaches []*breach
	if t.search {
		// A crash in the search is the token's own.
		quiet := *j
		quiet.Exploring, quiet.replaying = nil, true
		o := quiet.search(sc, t.seed)
		breaches, spec.Schedules = o.breaches, o.report.Schedules
	} else if c, schedule, err := t.unpack(sc); err == nil {
		for _, r := range stress.Records(j.scenarioOf(sc, c, 0), schedule) {
			breaches = append(breaches, &breach{Failure: r.Failure, client: c, shrunk: true})
		}
	}
	breaches = slices.DeleteFunc(breaches, func(b *breach) bool { return findingHash(b.Finding) != t.finding })
	if len(breaches) == 0 {
		return spec, nil
	}
	// A search can break one promise both with injected faults and without.
	b := breaches[max(0, slices.IndexFunc(breaches, func(b *breach) bool { return j.charged(sc, b) == p.ID }))]
	var err error
	spec.Result = result.Fail
	spec.Failure, err = j.explain(sc, p.ID, b, t.seed)
	return spec, err
}

// searchAgain returns the verdict on p or, if that is no failure, on the first promise that has one.
func (j *Judge) searchAgain(p Promise) (result.Spec, error) {
	const note = "the token is from another version of the kit, or a new print takes steps of its own, so the search was run again"
	var own result.Spec
	for _, q := range slices.Concat([]Promise{p}, j.Promises) {
		spec, err := j.Verdict(q)
		if spec.Note = note; err != nil || spec.Result == result.Fail {
			return spec, err
		}
		if q == p {
			own = spec
		}
	}
	own.Note += ", and found no failure"
	return own, nil
}
