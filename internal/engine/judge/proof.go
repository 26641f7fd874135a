package judge

import (
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// Bounds are the most threads, and calls in all, of some clients.
type Bounds struct{ Threads, Calls int }

// level is a proof to try for, with the most work that it may take.
type level struct {
	Bounds
	steps int
	// long says that it is tried only with Settings.Prove.
	long bool
}

// levels go from small to large. Each is tried only if the one before it holds.
var levels = []level{
	{Bounds{2, 3}, 3_000_000, false},
	{Bounds{3, 4}, 20_000_000, false},
	{Bounds{3, 6}, longSteps, true},
	{Bounds{4, 8}, longSteps, true},
}

// longSteps is shared by the long levels.
const longSteps = 280_000_000

// proof is a Generator of one client, in which the search chooses every call.
type proof struct {
	level
	client Client
}

func (p proof) Plan(int64, []int64) Plan {
	return Plan{Draw: func(int) Client { return p.client }, Steps: p.steps}
}
func (p proof) Parse([]byte) (Client, error) { return p.client, nil }
func (p proof) Unchecked(string) bool        { return false }

// Proofs returns a copy of a scene for each level of proof. world returns the client that stands
// for all with so many threads.
func Proofs(sc Scene, world func(threads int) Client) (scenes []Scene) {
	name := sc.Name
	for _, l := range levels {
		c := world(l.Threads)
		sc.Name = fmt.Sprintf("%s, with %d threads and %d calls", name, l.Threads, l.Calls)
		sc.Clients, sc.Play, sc.Exact = ClientsOf(proof{l, c}), c.Play, true
		scenes = append(scenes, sc)
	}
	return scenes
}

// Proves reports whether c is the client of a proof.
func (c Clients) Proves() bool {
	_, ok := c.generator.(proof)
	return ok
}

// allowance returns the work that a scene of a proof may take, which is 0 if it is not worth trying.
func (j *Judge) allowance(sc Scene, p proof) int {
	i := slices.IndexFunc(j.Scenes, func(other Scene) bool { return other.Name == sc.Name })
	if p.level == levels[0] {
		return p.steps
	}
	before := j.explore(j.Scenes[i-1])
	below := levels[slices.Index(levels, p.level)-1]
	switch {
	case p.long && !j.Prove && !j.replaying:
		return 0
	case before.report.Proven < below.Calls && !j.ProofsAlone:
		return 0
	case p.long && below.long && before.report.Work > longSteps/10:
		return 0 // one more thread takes more than ten times the work
	case p.long && below.long:
		return max(0, p.steps/j.worlds()-before.report.Work)
	}
	return p.steps
}

// worlds is how many searches each level has, which share the last one's budget.
func (j *Judge) worlds() int {
	return len(slices.DeleteFunc(slices.Clone(j.Scenes), func(sc Scene) bool { return !sc.Clients.Proves() })) / len(levels)
}

// progress tells j.Proving of the start of a search, and of each tenth of its budget.
func (j *Judge) progress(p proof, budget int) func(work int) {
	tenths := 0
	j.Proving(p.Bounds, 0)
	return func(work int) {
		if now := min(10, work/(budget/10)); now > tenths {
			tenths = now
			j.Proving(p.Bounds, 10*tenths)
		}
	}
}

// proven returns the largest bounds within which every client has kept the promises of the model.
func (j *Judge) proven() (best result.Proof) {
	for _, l := range levels {
		calls, faults, tried := l.Calls, 0, false
		for _, sc := range j.Scenes {
			if p, ok := sc.Clients.generator.(proof); ok && p.level == l {
				if !j.bears(sc, sc.For) {
					return result.Proof{}
				}
				calls, faults, tried = min(calls, j.explore(sc).report.Proven), max(faults, sc.Faults), true
			}
		}
		if tried && calls >= max(best.Calls, l.Threads) {
			best = result.Proof{Threads: l.Threads, Calls: calls, Faults: faults}
		}
	}
	return best
}

// covers reports whether a proof has made the search of a scene needless.
func (j *Judge) covers(sc Scene) bool {
	g := sc.Clients.generator
	if g == nil || sc.Variation || sc.Faults > 0 {
		return false
	}
	within := g.Plan(0, nil).Within
	if within == (Bounds{}) {
		return false
	}
	p := j.proven()
	return within.Threads <= p.Threads && within.Calls <= p.Calls
}

// Coverage says, once every verdict has been given, what the judges' searches have shown besides.
func Coverage(judges []*Judge, program *stress.Program) (c result.Coverage) {
	reached := make([]bool, len(program.Blocks))
	var least result.Proof
	for i, j := range judges {
		var p result.Proof
		if j.clean() {
			p = j.proven()
		}
		if i == 0 {
			least = p
		}
		least = result.Proof{Threads: min(least.Threads, p.Threads), Calls: min(least.Calls, p.Calls), Faults: min(least.Faults, p.Faults)}
		for _, o := range j.outcomes {
			for _, block := range o.report.Reached {
				reached[block] = true
			}
		}
	}
	if least.Calls > 0 {
		c.Proof = &least
	}
	for i, b := range program.Blocks {
		if place := (result.Place{File: b.File, Line: b.Line}); !reached[i] && !slices.Contains(c.Unreached, place) {
			c.Unreached = append(c.Unreached, place)
		}
	}
	slices.SortFunc(c.Unreached, result.Place.Compare)
	return c
}

// clean reports whether every search has run, and none has found anything.
func (j *Judge) clean() bool {
	for _, o := range j.outcomes {
		if len(o.breaches) > 0 {
			return false
		}
	}
	return len(j.Crashed) == 0
}
