package model

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

// Script returns a scene that plays one client, such as "New(2) A.Put*3 B.Get C.Lock C.-".
// Each word but New names a thread and a method, which may have an argument and a count.
// Everything comes to rest after it. A thread keeps what it takes until "-", and the client
// ends as every one does. It panics if the text is malformed.
func (m Model[I, S]) Script(name, promise, text string) suite.Scene {
	return m.compile().script(suite.Scene{Name: name, For: promise}, text)
}

// Watch returns a scene that leads threads to block in many ways, and then ends in a call of
// f on the main thread. It is for what a model cannot say about waiting, and runs only under
// the scheduler.
func (m Model[I, S]) Watch(name, promise string, f func(main *scene.Thread, blocked []*scene.Thread)) suite.Scene {
	return m.compile().scene(suite.Scene{Name: name, For: promise, Exact: true}, &family{plan: watched, manner: manner{watch: f}})
}

func (t *table) script(sc suite.Scene, text string) suite.Scene {
	c, err := t.Script(text)
	if err != nil {
		panic("model: " + err.Error())
	}
	return t.scene(sc, &family{plan: only(c), manner: manner{basic: sc.For == suite.Basics}})
}

// scenes lists the families of clients, from small to large.
func (t *table) scenes(promises []suite.Promise) []suite.Scene {
	for _, p := range promises {
		t.coverage.promises = append(t.coverage.promises, p.ID)
	}
	ids := t.coverage.promises
	if len(ids) < 2 || ids[0] != suite.Basics {
		panic("model: the promises must be the basics, and then at least one more")
	}
	t.Faulty = slices.Contains(ids, t.faults)
	list := []suite.Scene{t.script(suite.Scene{Name: "the basics", For: suite.Basics}, t.basics)}
	add := func(sc suite.Scene, p planner) {
		if slices.Contains(ids, sc.For) {
			list = append(list, t.scene(sc, &family{plan: p, harder: sc.Variation}))
		}
	}
	core, two, long := cmp.Or(t.panics, ids[1]), suite.TwoInstances.ID, suite.LongAndWide.ID
	for _, s := range t.smallShapes() {
		add(suite.Scene{Name: fmt.Sprintf("any %d calls by %d threads, at size %d", s.calls, s.threads, s.size), For: core}, s.plan)
	}
	every := judge.Scene{Name: "every client", For: core}
	if t.Faulty {
		every.Faults = 1
	}
	for _, sc := range judge.Proofs(every, func(threads int) judge.Client { return world{t, threads} }) {
		list = append(list, suite.Scene(sc))
	}
	add(suite.Scene{Name: "threads that call at once", For: core}, contests)
	add(suite.Scene{Name: "threads that come and go", For: core}, phases)
	add(suite.Scene{Name: "a victim", For: core, Exact: true}, robberies)
	add(suite.Scene{Name: "a stalled thread", For: core, Exact: true}, stalls)
	add(suite.Scene{Name: "endless streams", For: t.fair, Exact: true}, sieges)
	add(suite.Scene{Name: "faults in a small client", For: t.faults, Faults: 2, Exact: true}, small{t.Least, 2, 2, 1500}.plan)
	add(suite.Scene{Name: "faults anywhere", For: t.faults, Faults: 3, Exact: true}, forFaults(faulty))
	add(suite.Scene{Name: "faults in a row", For: t.faults, Exact: true}, forFaults(misfortunes))
	add(suite.Scene{Name: "a frozen thread", For: t.lockFree, Variation: true, Exact: true}, freezes)
	add(suite.Scene{Name: "two at once", For: two, Variation: true}, pairs)
	add(suite.Scene{Name: "crowds", For: long, Variation: true, Exact: true}, zoomed(crowds, smallOrders))
	add(suite.Scene{Name: "streams", For: long, Variation: true}, streams)
	add(suite.Scene{Name: "long counts", For: long, Variation: true, Exact: true}, zoomed(counts, smallOrders))
	add(suite.Scene{Name: "very long counts", For: long, Variation: true, Exact: true}, zoomed(greatCounts, manyCalls/2))
	add(suite.Scene{Name: "long misfortune", For: long, Variation: true, Exact: true}, zoomed(ordeals, smallOrders))
	if slices.ContainsFunc(t.Ops, func(op client.Op) bool { return op.Many }) {
		add(suite.Scene{Name: "throngs", For: long, Variation: true, Exact: true}, throngs)
	}
	return list
}

// family is the clients of one scene.
type family struct {
	*table
	plan planner
	manner
	// harder says that its clients are meant to be more than plain.
	harder bool
}

func (t *table) scene(sc suite.Scene, f *family) suite.Scene {
	f.table = t
	sc.Clients = judge.ClientsOf(f)
	sc.Play = func(main *scene.Thread) {
		p := f.Plan(1, nil)
		if c, ok := p.Draw(main.Pick(max(1, p.Samples))).(drawn); ok {
			c.play(main, c.client, c.manner)
		}
	}
	return sc
}

func (f *family) Plan(seed int64, constants []int64) judge.Plan {
	d := &client.Drawer{Language: &f.Language, Constants: constants}
	d.Seed(seed, -1)
	p := f.plan(d)
	if p.samplers == nil {
		p.samplers = []stress.Strategy{stress.POS, stress.Walk, stress.PCT, stress.POS, stress.Walk, stress.Steady, stress.Walk}
	}
	return judge.Plan{
		Exhaustive: p.exhaustive, Samples: p.samples, Steps: p.steps, Longest: p.longest, Samplers: p.samplers, Within: p.within, ForFaults: p.forFaults,
		Draw: func(sample int) judge.Client {
			d.Seed(seed, sample)
			c := drawn{family: f, client: p.draw(sample)}
			if len(c.client.Sizes) == 0 {
				return nil
			}
			if p.scout != nil {
				c.scout = p.scout(sample)
			}
			return c
		},
	}
}

func (f *family) Parse(b []byte) (judge.Client, error) {
	c, err := f.Language.Parse(b)
	return drawn{family: f, client: c}, err
}

func (f *family) Unchecked(promise string) bool { return f.coverage.unchecked(promise) }

// drawn is a client of a family.
type drawn struct {
	*family
	client client.Client
	scout  *scout
}

func (c drawn) Play(main *scene.Thread) {
	how := c.manner
	if how.scout = c.scout; c.scout != nil {
		c.scout.client, c.scout.seen = c.client, 0
	}
	c.play(main, c.client, how)
}

func (c drawn) Bytes() []byte { return c.client.Bytes() }

func (c drawn) Needs(sc judge.Scene) (promises []string) {
	// Whoever has made a variation of a plain family knows what is harder in it.
	if c.client.Special() || sc.Variation && !c.harder {
		promises = append(promises, sc.For)
	}
	if c.client.Large() {
		promises = append(promises, suite.LongAndWide.ID)
	}
	return slices.Compact(promises)
}

func (c drawn) Simpler() iter.Seq[judge.Client] {
	return func(yield func(judge.Client) bool) {
		for simpler := range c.client.Simpler(c.Least) {
			if !yield(drawn{family: c.family, client: simpler}) {
				return
			}
		}
	}
}
