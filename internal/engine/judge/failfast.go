package judge

import (
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
)

// decisive returns a failure that ends a fail-fast run, or nil.
func (j *Judge) decisive(o *outcome) *breach {
	for _, b := range o.breaches {
		if promise := j.charged(o.scene, b); j.declares(promise) && slices.Contains(j.FailFast, promise) {
			return b
		}
	}
	return nil
}

// cutShort gives the verdict of a fail-fast run that has met a decisive failure.
func (j *Judge) cutShort(p Promise) (result.Spec, bool) {
	if len(j.FailFast) == 0 {
		return result.Spec{}, false
	}
	scenes := j.Scenes
	if t, err := parseToken(j.Failed); err == nil {
		if i := slices.IndexFunc(scenes, func(sc Scene) bool { return short(sc.Name) == t.scene }); i >= 0 {
			scenes = slices.Concat(scenes[i:i+1], scenes)
		}
	}
	for _, sc := range scenes {
		if !j.bears(sc, p.ID) {
			continue
		}
		switch b := j.decisive(j.explore(sc)); {
		case b == nil:
		case j.charged(sc, b) == p.ID:
			failure := &result.Failure{Kind: string(b.Kind), Replay: j.failureToken(sc, p.ID, b, j.Seed).String()}
			return result.Spec{ID: p.ID, Name: p.Name, Result: result.Fail, Schedules: b.FoundAt, Failure: failure}, true
		case p.ID != Basics: // the basics must be judged for any other verdict to count
			return result.Spec{ID: p.ID, Name: p.Name, Result: result.Skipped, Note: "another spec failed first"}, true
		}
	}
	return result.Spec{}, false
}
