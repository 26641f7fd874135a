// Package judge turns the scenes of a suite into a verdict for each promise.
package judge

import (
	"cmp"
	"hash/fnv"
	"maps"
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
		Clients   Clients
	}
)

// Judge judges one suite. Each scene is searched once, whichever promises it bears on.
type Judge struct {
	Promises []Promise
	Scenes   []Scene
	Spins    bool
	Settings

	outcomes             map[string]*outcome
	native               nativeState
	replaying, surveying bool
}

// outcome is what the search of one scene gave.
type outcome struct {
	scene    Scene
	report   stress.Report
	breaches []*breach
	finished bool // some schedule got to the end
}

// breach is a failure, with its client if the scene draws those.
type breach struct {
	stress.Failure
	client Client
	shrunk bool
}

const (
	defaultSchedules = 5000
	stepsASchedule   = 300
	leastSteps       = 500_000
)

// scenarioOf is a scene, or one of its clients, with no budget yet.
func (j *Judge) scenarioOf(sc Scene, c Client, seed int64) stress.Scenario {
	s := stress.Scenario{Program: j.Program, Seed: seed<<32 ^ seed>>32 ^ int64(hash(sc.Name)), Faults: sc.Faults}
	s.Pulse = func() { j.announce(sc, seed) }
	if c != nil {
		sc.Play = c.Play
	}
	if p, ok := sc.Clients.generator.(proof); ok {
		s.Calls = p.Calls
	}
	s.Body = scene.Controlled(sc.Play, scene.Options{Spins: j.Spins})
	return s
}

// scenario is the whole search of a scene. client returns the client of a sample.
func (j *Judge) scenario(sc Scene, seed int64, finished func()) (s stress.Scenario, client func(sample int) Client) {
	s, client = j.scenarioOf(sc, nil, seed), func(int) Client { return nil }
	play := sc.Play
	if p, ok := sc.Clients.generator.(proof); ok {
		s.Steps, client = j.allowance(sc, p), func(int) Client { return p.client }
	} else if g := sc.Clients.generator; g != nil {
		p := g.Plan(s.Seed, j.Program.Constants)
		s.Exhaustive, s.Samples, s.Steps, s.Longest, s.Samplers, s.Unshrunk = p.Exhaustive, p.Samples, p.Steps, p.Longest, p.Samplers, true
		if all := p.Exhaustive + p.Samples; sc.Schedules > 0 && all > sc.Schedules {
			s.Exhaustive, s.Samples = p.Exhaustive*sc.Schedules/all, p.Samples*sc.Schedules/all
		}
		var current Client
		if client, play = p.Draw, func(t *scene.Thread) { current.Play(t) }; p.Exhaustive > 0 {
			current = p.Draw(0)
		} else {
			s.Vary = func(sample int) bool {
				current = p.Draw(sample)
				return current != nil
			}
		}
	} else {
		schedules := cmp.Or(sc.Schedules, defaultSchedules)
		if sc.For == Basics {
			schedules = cmp.Or(sc.Schedules, 1)
		}
		if s.Exhaustive = max(1, schedules/2); sc.Variation {
			s.Exhaustive = max(1, schedules/8)
		}
		s.Samples, s.Steps = schedules-s.Exhaustive, max(leastSteps, schedules*stepsASchedule)
	}
	s.Body = scene.Controlled(play, scene.Options{Spins: j.Spins, Finished: finished})
	if j.Adjust != nil && sc.For != Basics {
		j.Adjust(&s)
	}
	return s, client
}

func hash(name string) uint32 {
	h := fnv.New32a()
	h.Write([]byte(name))
	return h.Sum32()
}

func (j *Judge) explore(sc Scene) *outcome {
	if o := j.outcomes[sc.Name]; o != nil {
		return o
	}
	o := j.search(sc, j.Seed)
	if len(j.FailFast) == 0 && !j.surveying {
		// Whether the harder conditions matter shows only once the client is shrunk.
		for _, b := range o.breaches {
			if j.charged(sc, b) != j.named(sc, b.Finding) && sc.For != Basics && !j.paidFor(sc, b, slices.Collect(maps.Values(j.outcomes))) {
				j.shrink(sc, b, j.Seed)
			}
		}
	}
	if j.outcomes == nil {
		j.outcomes = map[string]*outcome{}
	}
	j.outcomes[sc.Name] = o
	return o
}

// search explores a scene: in a fail-fast run, only as far as a decisive failure.
func (j *Judge) search(sc Scene, seed int64) *outcome {
	o := &outcome{scene: sc}
	if p, ok := sc.Clients.generator.(proof); ok && j.allowance(sc, p) == 0 || !ok && j.ProofsAlone && sc.For != Basics || j.covers(sc) {
		o.finished = true
		return o
	}
	if g := sc.Clients.generator; g != nil && j.Program.Faultless && g.Plan(0, nil).ForFaults {
		return o
	}
	j.announce(sc, seed)
	run := func(quick bool) {
		s, client := j.scenario(sc, seed, func() { o.finished = true })
		s.FirstOnly, s.Unshrunk = quick, s.Unshrunk || quick
		if p, ok := sc.Clients.generator.(proof); ok && p.long && j.Proving != nil {
			s.Progress = j.progress(p, s.Steps)
		}
		o.report, o.breaches = stress.Explore(s), nil
		for _, f := range o.report.Failures {
			// What a large client uses up, such as a goroutine for each item, is a budget.
			if b := (&breach{Failure: f, client: client(f.Sample), shrunk: s.Calls > 0}); b.client == nil || !sc.Variation || f.Kind != stress.Limit {
				o.breaches = append(o.breaches, b)
			}
		}
	}
	if len(j.FailFast) > 0 {
		if run(true); j.decisive(o) != nil || len(o.breaches) == 0 {
			return o
		}
		// What ended the search costs nothing, and may hide something that does.
	}
	run(j.surveying)
	return o
}

func (j *Judge) announce(sc Scene, seed int64) {
	if j.Exploring != nil {
		j.Exploring(sc.For, j.searchToken(sc, sc.For, seed).String())
	}
}

// Verdict judges one promise. An error is a fault of the kit's.
func (j *Judge) Verdict(p Promise) (result.Spec, error) {
	if j.Program == nil {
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

	o, b := j.breach(p.ID, outcomes)
	if b == nil {
		o, b = j.obstacle(p.ID, own, outcomes)
	}
	if b == nil && len(own) == 0 && slices.Contains(j.Crashed, j.core()) {
		spec.Result, spec.Note = result.Skipped, "could not be checked, since the code ended the process"
		return spec, nil
	}
	if b == nil {
		spec.Note = tried(spec.Schedules)
		if slices.ContainsFunc(own, (*outcome).misbehaved) {
			spec.Note = "what went wrong here counts under another spec"
		}
		return spec, nil
	}
	spec.Result = result.Fail
	var err error
	spec.Failure, err = j.explain(o.scene, p.ID, b, j.Seed)
	return spec, err
}

// outcomesFor searches the scenes that can bear on a promise.
func (j *Judge) outcomesFor(promise string) []*outcome {
	var list []*outcome
	for _, sc := range j.Scenes {
		if j.bears(sc, promise) {
			list = append(list, j.explore(sc))
		}
	}
	return list
}

func (j *Judge) bears(sc Scene, promise string) bool {
	return (promise != Basics || sc.For == Basics) && !slices.Contains(j.Crashed, sc.For)
}

func (j *Judge) basicsHold() bool {
	_, b := j.breach(Basics, j.outcomesFor(Basics))
	return b == nil && !slices.Contains(j.Crashed, Basics)
}

// core returns the promise that the plain clients of a model are for, or "".
func (j *Judge) core() string {
	if i := slices.IndexFunc(j.Scenes, func(sc Scene) bool { return sc.Clients.generator != nil && sc.For != Basics }); i >= 0 {
		return j.Scenes[i].For
	}
	return ""
}

// faults returns the promise that the clients of a model with injected faults are for, or "".
func (j *Judge) faults() string {
	if i := slices.IndexFunc(j.Scenes, func(sc Scene) bool { return sc.Clients.generator != nil && sc.Faults > 0 && !sc.Clients.Proves() }); i >= 0 {
		return j.Scenes[i].For
	}
	return ""
}
