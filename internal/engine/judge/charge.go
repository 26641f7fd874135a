package judge

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

func (j *Judge) declares(promise string) bool {
	return slices.ContainsFunc(j.Promises, func(p Promise) bool { return p.ID == promise })
}

const or = "|"

// Either is documented where it is public, in package model.
func Either(promise string, others ...string) string {
	return strings.Join(append([]string{promise}, others...), or)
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
	if first, _, _ := strings.Cut(f.Promise, or); aside(f) || j.declares(first) {
		return first
	}
	return sc.For
}

// charged returns the promise that pays for a failure. The basics, harder conditions and
// injected faults each pay for whatever goes wrong only with them.
func (j *Judge) charged(sc Scene, b *breach) string {
	named, needs := j.named(sc, b.Finding), j.needs(sc, b)
	switch {
	case aside(b.Finding) && (b.client == nil || !b.Faulted || b.Kind != stress.BusyWait):
	case sc.For == Basics && (b.client == nil || named == scene.Progress):
		return Basics // a model names another promise here only where the run can go on
	case b.Faulted && b.client != nil && j.faults() != "":
		return j.faults()
	case b.Faulted:
		return sc.For
	case len(needs) > 0:
		return needs[0]
	case named == sc.For && b.client != nil && (sc.Variation || sc.For == j.faults()):
		return j.core()
	}
	return named
}

// needs returns the promises about the harder conditions that a failure has, first the one to pay.
func (j *Judge) needs(sc Scene, b *breach) []string {
	if b.client == nil && sc.Variation {
		return []string{sc.For}
	}
	// A scene's own promise may take a large client to break.
	if b.client == nil || !sc.Variation && (j.named(sc, b.Finding) == sc.For || b.Kind == stress.Starvation) {
		return nil
	}
	return slices.DeleteFunc(b.client.Needs(sc), func(promise string) bool { return !j.declares(promise) })
}

// breach returns the failure to report for a promise, or nil. Scenes go from small to
// large, so the first has the fewest threads and operations.
func (j *Judge) breach(promise string, outcomes []*outcome) (*outcome, *breach) {
	for rank := range ranks {
		for _, o := range outcomes {
			for _, b := range o.breaches {
				if remoteness(b) == rank && j.charged(o.scene, b) == promise && !j.paidFor(o.scene, b, outcomes) && !follows(b, outcomes) {
					return o, b
				}
			}
		}
	}
	return nil, nil
}

const ranks = 4

// remoteness ranks failures by how far they are from the student's own lines.
func remoteness(b *breach) int {
	switch {
	case b.Faulted && b.Kind == stress.BusyWait:
		return 3 // waste must not stand in for a wrong result, which costs more
	case b.Faulted:
		return 2
	case b.Promise == stress.Visibility:
		return 1
	}
	return 0
}

// follows reports whether the callers' data races in code that also lets callers
// through when it must not. That is the cause, and has its own price.
func follows(b *breach, outcomes []*outcome) bool {
	return b.Promise == stress.Visibility && slices.ContainsFunc(outcomes, func(o *outcome) bool {
		return slices.ContainsFunc(o.breaches, func(g *breach) bool { return g.Kind == stress.Invariant })
	})
}

// paidFor reports whether a failure under harder conditions only repeats one that
// needs none, or may only follow from another, so that one fault is not charged twice.
func (j *Judge) paidFor(sc Scene, b *breach, outcomes []*outcome) bool {
	promise := j.named(sc, b.Finding)
	if sc.Variation && b.Promise == scene.Own && (b.Kind == stress.Deadlock || b.Kind == stress.Livelock) {
		promise = scene.Progress
	}
	// A panic may be what any broken promise comes to.
	anyPays := b.client != nil && b.Promise == stress.Panics && (sc.Variation || b.Faulted)
	payers := b.alternatives()
	if promise != j.charged(sc, b) {
		payers = append(payers, promise)
	}
	// Of two harder conditions, the second may be all that it needs.
	if needs := j.needs(sc, b); len(needs) > 1 && slices.ContainsFunc(outcomes, func(o *outcome) bool {
		return slices.ContainsFunc(o.breaches, func(g *breach) bool { return j.charged(o.scene, g) == needs[1] })
	}) {
		return true
	}
	// paying calls f for each failure that needs no harder conditions, with the promise that pays for it.
	paying := func(f func(g *breach, payer string) bool) bool {
		return slices.ContainsFunc(outcomes, func(o *outcome) bool {
			return slices.ContainsFunc(o.breaches, func(g *breach) bool {
				return len(j.needs(o.scene, g)) == 0 && !g.Faulted && f(g, j.charged(o.scene, g))
			})
		})
	}
	// Two that each point to the other must not both go free.
	sure := func(g *breach) bool {
		return !paying(func(_ *breach, payer string) bool { return slices.Contains(g.alternatives(), payer) })
	}
	return sc.For != Basics && paying(func(g *breach, payer string) bool {
		return g != b && (anyPays && !aside(g.Finding) || slices.Contains(payers, payer) && (payer == promise || sure(g)))
	})
}

// alternatives are the promises of whose breach this may only be the effect.
func (b *breach) alternatives() []string { return strings.Split(b.Promise, or)[1:] }

// cause returns a failure that is more than an aside, or nil.
func (o *outcome) cause() *breach {
	if i := slices.IndexFunc(o.breaches, func(b *breach) bool { return !aside(b.Finding) }); i >= 0 {
		return o.breaches[i]
	}
	return nil
}

func (o *outcome) misbehaved() bool { return o.cause() != nil }

// obstacle returns what kept every run that tests a promise from ever finishing. A
// promise that could not be checked earns nothing. A variation has few schedules, so
// there the seed would decide that; it pays only for what breach finds.
func (j *Judge) obstacle(promise string, own, all []*outcome) (*outcome, *breach) {
	if slices.ContainsFunc(all, func(o *outcome) bool {
		g := o.scene.Clients.generator
		return g != nil && g.Unchecked(promise)
	}) && !slices.ContainsFunc(own, func(o *outcome) bool { return o.finished && o.scene.Clients.generator == nil }) {
		own = slices.DeleteFunc(slices.Clone(all), func(o *outcome) bool { return o.scene.For == Basics || o.scene.Variation })
	} else if slices.ContainsFunc(own, func(o *outcome) bool { return o.finished || o.scene.Variation }) {
		return nil, nil
	}
	for _, o := range own {
		if b := o.cause(); b != nil && (b.client == nil || len(j.needs(o.scene, b)) == 0) {
			return o, b
		}
	}
	return nil, nil
}
