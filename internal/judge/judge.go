// Package judge turns the scenes of a suite into a verdict for each promise.
package judge

import (
	"cmp"
	"hash/fnv"
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// Basics is the promise that must hold before any other is judged.
const Basics = "basics"

type (
	// Promise is documented where it is public, in package suite.
	Promise struct{ ID, Name string }
	// Scene is documented there too.
	Scene struct {
		Name      string
		For       string
		Play      func(t *scene.Thread)
		Schedules int
		Faults    int
		Variation bool
		Exact     bool
	}
)

// Settings says how suites are run in this process.
type Settings struct {
	// Program is nil when the code is not rewritten, and runs natively.
	Program *stress.Program
	Seed    int64
	// Crashed are the promises whose scenes ended an earlier process.
	Crashed []string
	// FailFast, if set, are the promises of which the first to break ends the search.
	FailFast []string
	// Only, if set, is the one strategy that searches every scene but the basics.
	Only stress.Strategy
	// Exploring, if set, is told before each search what to charge for a crash.
	Exploring func(promise, token string)
	// Explored, if set, is given the report of each search.
	Explored func(sc Scene, report stress.Report)
	// Declared, if set, is told of each suite.
	Declared func(*Judge)
	Native   NativeSettings
}

// Process holds the settings of this process. Suites take only a factory, and
// Ginkgo runs one tree a process, so there is nowhere else to put them.
var Process Settings

// Judge judges one suite. Each scene is searched once, whichever promises it bears on.
type Judge struct {
	Promises []Promise
	Scenes   []Scene
	Spins    bool

	outcomes map[string]*outcome
	native   nativeState
}

// outcome is what the search of one scene gave.
type outcome struct {
	scene    Scene
	report   stress.Report
	finished bool // some schedule got to the end
}

const (
	defaultSchedules = 5000
	stepsASchedule   = 300
	leastSteps       = 500_000
)

func (j *Judge) scenario(sc Scene, seed int64, finished func()) stress.Scenario {
	schedules := cmp.Or(sc.Schedules, defaultSchedules)
	if sc.For == Basics {
		schedules = cmp.Or(sc.Schedules, 1)
	}
	exhaustive := max(1, schedules/2)
	if sc.Variation {
		exhaustive = max(1, schedules/8)
	}
	var samplers []stress.Strategy
	switch {
	case Process.Only == "" || sc.For == Basics:
	case Process.Only == stress.Exhaustive:
		exhaustive = schedules
	default:
		exhaustive, samplers = 0, []stress.Strategy{Process.Only}
	}
	return stress.Scenario{
		Program: Process.Program,
		Body:    scene.Controlled(sc.Play, scene.Options{Spins: j.Spins, Finished: finished}),
		Seed:    seed<<32 ^ seed>>32 ^ int64(hash(sc.Name)),

		Exhaustive: exhaustive, Samples: schedules - exhaustive, Samplers: samplers,
		Steps:  max(leastSteps, schedules*stepsASchedule),
		Faults: sc.Faults,
	}
}

func hash(name string) uint32 {
	h := fnv.New32a()
	h.Write([]byte(name))
	return h.Sum32()
}

func (j *Judge) explore(sc Scene, seed int64) *outcome {
	if o := j.outcomes[sc.Name]; o != nil {
		return o
	}
	j.announce(sc, seed)
	o := &outcome{scene: sc}
	o.report = j.search(sc, j.scenario(sc, seed, func() { o.finished = true }))
	if Process.Explored != nil {
		Process.Explored(sc, o.report)
	}
	if j.outcomes == nil {
		j.outcomes = map[string]*outcome{}
	}
	j.outcomes[sc.Name] = o
	return o
}

func (j *Judge) announce(sc Scene, seed int64) {
	if Process.Exploring != nil {
		Process.Exploring(sc.For, searchToken(sc, sc.For, seed).String())
	}
}

// Verdict judges one promise. An error is a fault of the kit's.
func (j *Judge) Verdict(p Promise) (result.Spec, error) {
	if Process.Program == nil {
		return j.nativeVerdict(p), nil
	}
	spec := result.Spec{ID: p.ID, Name: p.Name, Result: result.Pass}
	if p.ID != Basics && !j.basicsHold() {
		spec.Result, spec.Note = result.Skipped, "counts once the basics pass"
		return spec, nil
	}
	if verdict, cut := j.cutShort(p); cut {
		return verdict, nil
	}
	outcomes := j.outcomesFor(p.ID)
	own := slices.DeleteFunc(slices.Clone(outcomes), func(o *outcome) bool { return o.scene.For != p.ID })
	counted := own
	if len(own) == 0 {
		counted = outcomes
	}
	for _, o := range counted {
		spec.Schedules += o.report.Schedules
	}

	o, failure, broken := j.breach(p.ID, outcomes)
	if !broken {
		o, failure, broken = obstacle(own)
	}
	if !broken {
		spec.Note = tried(counted)
		if slices.ContainsFunc(own, (*outcome).misbehaved) {
			spec.Note = "nothing went wrong here that another spec has not charged"
		}
		return spec, nil
	}
	spec.Result = result.Fail
	var err error
	spec.Failure, err = j.explain(o.scene, p.ID, failure, Process.Seed)
	return spec, err
}

// outcomesFor searches the scenes that can bear on a promise.
func (j *Judge) outcomesFor(promise string) []*outcome {
	var list []*outcome
	for _, sc := range j.Scenes {
		if bears(sc, promise) {
			list = append(list, j.explore(sc, Process.Seed))
		}
	}
	return list
}

func bears(sc Scene, promise string) bool {
	return (promise != Basics || sc.For == Basics) && !slices.Contains(Process.Crashed, sc.For)
}

func (j *Judge) basicsHold() bool {
	_, _, broken := j.breach(Basics, j.outcomesFor(Basics))
	return !broken && !slices.Contains(Process.Crashed, Basics)
}
