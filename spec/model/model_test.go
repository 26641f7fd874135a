package model_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	standin "github.com/synclab-kit/synclab/fault/standin/sync"
	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

// The problems here are none of the built-in ones, so they show what the API can say.

// monitor is what the rewriter makes of a mutex and a condition.
type monitor struct {
	standin.Mutex
	changed standin.Cond
}

// when waits until ok, runs then, and wakes all. It marks its steps, as rewritten code would.
func (m *monitor) when(ok func() bool, then func()) {
	at := func(site int) { stress.Current().SetSite(site) }
	at(1)
	m.Lock()
	for m.changed.L = sync.Locker(&m.Mutex); !ok(); {
		at(2)
		m.changed.Wait()
	}
	then()
	at(3)
	m.changed.Broadcast()
	at(4)
	m.Unlock()
}

func always() bool { return true }

func judgeOf(s suite.Suite, settings judge.Settings) *judge.Judge {
	j := &judge.Judge{Settings: settings}
	for _, p := range s.Promises {
		j.Promises = append(j.Promises, judge.Promise(p))
	}
	for _, sc := range s.Scenes {
		sc.Schedules = 600
		j.Scenes = append(j.Scenes, judge.Scene(sc))
	}
	return j
}

// lost judges a suite under the scheduler, and returns its failures by promise. Each must replay.
func lost(t *testing.T, s suite.Suite, constants ...int64) map[string]*result.Failure {
	t.Helper()
	j := judgeOf(s, judge.Settings{Program: &stress.Program{Sites: make([]stress.Site, 5), Constants: constants}, Seed: 1})
	failures := map[string]*result.Failure{}
	for _, p := range j.Promises {
		spec, err := j.Verdict(p)
		require.NoError(t, err)
		if spec.Result == result.Fail {
			failures[p.ID] = spec.Failure
			again, err := judge.Replay([]*judge.Judge{j}, spec.Failure.Replay)
			require.NoError(t, err)
			assert.Equal(t, spec.Failure, again.Failure)
			assert.Empty(t, again.Note)
		}
	}
	return failures
}

func promises(ids ...string) []suite.Promise {
	list := []suite.Promise{{ID: suite.Basics}}
	for _, id := range ids {
		list = append(list, suite.Promise{ID: id})
	}
	return append(list, suite.Progress, suite.Sleeps, suite.TwoInstances, suite.LongAndWide)
}

type barrier struct {
	monitor
	n, arrived, round int
	wraps             int // if set, the round counts up to this and stays there
}

func (b *barrier) Wait() {
	mine := 0
	b.when(always, func() {
		if mine, b.arrived = b.round, b.arrived+1; b.arrived == b.n {
			if b.arrived = 0; b.round+1 != b.wraps {
				b.round++
			}
		}
	})
	b.when(func() bool { return b.round > mine }, func() {})
}

func barrierSuite(factory func(n int) *barrier) suite.Suite {
	type state struct{ n, arrivals int }
	return model.Model[*barrier, state]{
		NewSized: factory, Least: 1, Basics: "New(2) A.Wait B.Wait",
		Start: func(n int) state { return state{n: n} },
		Ops: []model.Op[*barrier, state]{{
			Name: "Wait", Call: func(b *barrier, _ *model.Call) { b.Wait() },
			Allowed: func(s state, c *model.Call) bool { return c.Seat() < s.n },
			Begin: func(s *state, c *model.Call) {
				c.Mark = (s.arrivals/s.n + 1) * s.n
				s.arrivals++
			},
			End: func(s *state, c *model.Call) {
				c.WaitWhile(s.arrivals < c.Mark, "rounds", "%d have yet to come", c.Mark-s.arrivals)
			},
		}},
	}.Suite("barrier", promises("rounds")...)
}

func TestABarrier(t *testing.T) {
	assert.Empty(t, lost(t, barrierSuite(func(n int) *barrier { return &barrier{n: n} })))

	failures := lost(t, barrierSuite(func(n int) *barrier { return &barrier{n: min(n, 2)} }))
	require.Contains(t, failures, "rounds")
	assert.Contains(t, failures["rounds"].Message, "Wait returns, though 1 have yet to come")
}

func TestCountsComeFromTheCodeAndClientsShrink(t *testing.T) {
	wrapping := barrierSuite(func(n int) *barrier { return &barrier{n: n, wraps: 2000} })
	assert.Empty(t, lost(t, wrapping))

	failures := lost(t, wrapping, 2000)
	require.Len(t, failures, 1)
	f := failures[suite.LongAndWide.ID]
	require.NotNil(t, f)
	assert.Equal(t, "deadlock", f.Kind)
	assert.LessOrEqual(t, len(f.Timeline.Threads), 2)
}

// bridge lets cars of one way on at a time. If fair, the ways take turns.
type bridge struct {
	monitor
	capacity, cars, way, turn int
	waiting                   [2]int
	fair                      bool
}

func (b *bridge) Enter(way int) {
	b.when(always, func() { b.waiting[way]++ })
	b.when(func() bool {
		return (b.cars == 0 || b.way == way && b.cars < b.capacity) && (!b.fair || b.turn == way || b.waiting[1-way] == 0)
	}, func() { b.cars, b.way, b.turn, b.waiting[way] = b.cars+1, way, 1-way, b.waiting[way]-1 })
}

func (b *bridge) Leave() { b.when(always, func() { b.cars-- }) }

func bridgeSuite(fair bool) suite.Suite {
	type state struct{ capacity, cars, way, streak int }
	return model.Model[*bridge, state]{
		NewSized: func(n int) *bridge { return &bridge{capacity: n, fair: fair} }, Least: 1, Fair: "turns",
		Start: func(n int) state { return state{capacity: n} }, Basics: "A.Enter(0) B.Enter(1) A.-",
		Ops: []model.Op[*bridge, state]{{
			Name: "Enter", Undo: "Leave", Args: []model.Arg{model.Range(func(int) (int, int) { return 0, 1 })},
			Call: func(b *bridge, c *model.Call) { b.Enter(c.Arg) },
			End: func(s *state, c *model.Call) {
				_, facing := c.Other(func(o *model.Call) bool { return o.Name == "Enter" && o.Arg != c.Arg })
				c.WaitWhile(s.cars > 0 && s.way != c.Arg || s.cars == s.capacity, "one-way", "it has no room for that way")
				c.MayWait(facing && s.cars > 0)
				c.Starves(s.way != c.Arg && min(s.streak, c.Passed) >= 500, "turns", "the other way keeps coming")
				if s.way != c.Arg {
					s.streak = 0
				}
				s.cars, s.way, s.streak = s.cars+1, c.Arg, s.streak+1
			},
		}, {
			Name: "Leave", Call: func(b *bridge, _ *model.Call) { b.Leave() },
			Begin: func(s *state, _ *model.Call) { s.cars-- },
		}},
	}.Suite("bridge", promises("one-way", "turns")...)
}

func TestABridge(t *testing.T) {
	assert.Empty(t, lost(t, bridgeSuite(true)))

	failures := lost(t, bridgeSuite(false))
	require.Contains(t, failures, "turns")
	assert.Equal(t, "starvation", failures["turns"].Kind)
	assert.Len(t, failures, 1)
}

func TestCodeThatBreaksOffWhenThreadsMeetKeepsNoPromise(t *testing.T) {
	type state struct{ held bool }
	type lock struct{ inside int }
	s := model.Model[*lock, state]{
		New: func() *lock { return new(lock) }, Basics: "A.Lock A.-",
		Ops: []model.Op[*lock, state]{{
			Name: "Lock", Undo: "Unlock",
			Call: func(l *lock, _ *model.Call) {
				if l.inside++; l.inside > 1 {
					panic("not written")
				}
			},
			End: func(s *state, c *model.Call) {
				c.WaitWhile(s.held, "exclusion", "it is held")
				c.Must(true, scene.Progress, "it is free")
				s.held = true
			},
		}, {
			Name: "Unlock", Call: func(l *lock, _ *model.Call) { l.inside-- },
			Begin: func(s *state, _ *model.Call) { s.held = false },
		}},
	}.Suite("lock", promises("exclusion")...)
	failures := lost(t, s)
	assert.Contains(t, failures, "exclusion")
	assert.Contains(t, failures, scene.Progress)
}

func TestAMalformedModelSaysWhatIsWrong(t *testing.T) {
	type M = model.Model[int, int]
	for want, spoil := range map[string]func(m *M){
		"one of New and NewSized":      func(m *M) { m.New = nil },
		`needs Basics, such as "A.F"`:  func(m *M) { m.Basics = "" },
		`"A.G" names no method`:        func(m *M) { m.Basics = "A.G" },
		"must begin with a thread":     func(m *M) { m.Basics = "first.F" },
		"no whole number":              func(m *M) { m.Basics = "A.F*many" },
		`"F" has no Call`:              func(m *M) { m.Ops[0].Call = nil },
		`undone by "G"`:                func(m *M) { m.Ops[0].Undo = "G" },
		`within "F"`:                   func(m *M) { m.Ops[0].Within = "F" },
		"not Item, Seat or a Range":    func(m *M) { m.Ops[0].Args = []model.Arg{{}} },
		"for Party or Most":            func(m *M) { m.Party = true },
		"needs an Expiry":              func(m *M) { m.Ops[0].Args = []model.Arg{model.Timeout} },
		"both a Timeout and a Context": func(m *M) { m.Ops[0].Args = []model.Arg{model.Timeout, model.Context} },
		"needs Runs":                   func(m *M) { m.Ops[0].Args = []model.Arg{model.Func} },
		"may have an Effect": func(m *M) {
			m.Ops[0].Args, m.Ops[0].Runs, m.Ops[0].Effect = []model.Arg{model.Func}, "runs", func(*int, *model.Call) {}
		},
		"needs NewSized": func(m *M) { m.Ops[0].Args = []model.Arg{model.Seat} },
	} {
		t.Run(want, func(t *testing.T) {
			m := M{New: func() int { return 0 }, Basics: "A.F", Ops: []model.Op[int, int]{{Name: "F", Call: func(int, *model.Call) {}}}}
			m.Suite("", promises()...)
			spoil(&m)
			defer func() { assert.Contains(t, recover(), want) }()
			m.Suite("", promises()...)
		})
	}
}
