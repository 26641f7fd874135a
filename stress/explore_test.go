package stress_test

import (
	"fmt"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/stress"
)

// program has a site on each of its lines.
func program() *stress.Program {
	p := &stress.Program{Sites: make([]stress.Site, 20)}
	for i := range p.Sites[1:] {
		p.Sites[i+1] = stress.Site{File: "x.go", Line: i + 1, Text: fmt.Sprint("op", i+1), Object: "x"}
	}
	return p
}

func step(line int) {
	t := stress.Current()
	t.SetSite(line)
	t.Step()
	if t.Tracing() {
		t.Log("", "")
	}
}

// calls runs each function as a call by a thread of its own, until nothing can move.
func calls(main *stress.Thread, fs ...func(t *stress.Thread)) (threads []*stress.Thread) {
	for i, f := range fs {
		threads = append(threads, main.Spawn(string(rune('A'+i)), func() {
			t := stress.Current()
			t.Begin("F")
			t.LogCall("F()")
			f(t)
			t.End()
			t.LogReturn("")
		}))
	}
	main.Settle(stress.Patience)
	return threads
}

// mustEnd is calls, and fails unless all of them return.
func mustEnd(fs ...func(t *stress.Thread)) stress.Scenario {
	return stress.Scenario{Program: program(), Exhaustive: 200, Samples: 50, Body: func(main *stress.Thread) {
		for _, u := range calls(main, fs...) {
			if !u.Done() {
				main.Fail(main.Stuck(stress.Progress, u))
			}
		}
	}}
}

func only(t *testing.T, sc stress.Scenario) stress.Failure {
	t.Helper()
	report := stress.Explore(sc)
	require.Len(t, report.Failures, 1)
	f, err := stress.Explain(sc, report.Failures[0])
	require.NoError(t, err)
	return f
}

func TestExhaustiveSearchRunsEveryInterleavingOnce(t *testing.T) {
	seen := map[string]int{}
	report := stress.Explore(stress.Scenario{Program: program(), Exhaustive: 1000, Samples: 1000, Body: func(main *stress.Thread) {
		order := ""
		three := func(t *stress.Thread) {
			for line := range 3 {
				step(line + 1)
				order += t.Name()
			}
		}
		calls(main, three, three)
		seen[order]++
	}})
	const sixChooseThree = 20
	assert.Len(t, seen, sixChooseThree)
	assert.Equal(t, sixChooseThree, report.Schedules)
	assert.Equal(t, sixChooseThree, report.Covered)
}

// lostUpdate needs one preemption, between a load and a store.
func lostUpdate(threads int) stress.Scenario {
	return stress.Scenario{Program: program(), Body: func(main *stress.Thread) {
		x := 0
		add := func(*stress.Thread) {
			step(1)
			v := x
			step(2)
			x = v + 1
			step(3)
		}
		if calls(main, slices.Repeat([]func(*stress.Thread){add}, threads)...); x != threads {
			main.Fail(stress.Finding{Promise: "sum", Kind: stress.Invariant, Message: "an update is lost"})
		}
	}}
}

func TestEachSamplerFindsABugAndShrinksIt(t *testing.T) {
	for _, name := range []stress.Strategy{stress.PCT, stress.POS, stress.Walk} {
		sc := lostUpdate(4)
		sc.Samples, sc.Samplers, sc.FirstOnly = 200, []stress.Strategy{name}, true
		f := only(t, sc)
		assert.Equal(t, name, f.FoundBy)
		assert.Equal(t, "an update is lost", f.Message)
		assert.LessOrEqual(t, len(f.Schedule), 2, name)
	}
}

func TestTheSeedAloneDecidesTheReport(t *testing.T) {
	explore := func(seed int64) stress.Report {
		sc := lostUpdate(5)
		sc.Samples, sc.Seed = 30, seed
		return stress.Explore(sc)
	}
	assert.Equal(t, explore(1), explore(1))
	assert.NotEqual(t, explore(1), explore(2))
}

func TestAScheduleSurvivesItsEncoding(t *testing.T) {
	sc := lostUpdate(2)
	sc.Exhaustive = 100
	f := only(t, sc)
	packed, err := f.Schedule.MarshalBinary()
	require.NoError(t, err)
	var again stress.Schedule
	require.NoError(t, again.UnmarshalBinary(packed))
	assert.Equal(t, f.Trace, stress.Replay(sc, again)[0].Trace)
	assert.Error(t, again.UnmarshalBinary(packed[:len(packed)-1]))
	assert.Equal(t, `A                   B
F()
   1  op1
  -- preempted --
                    F()
                       1  op1
                       2  op2
                       3  op3
                    F() returns
   2  op2
   3  op3
F() returns
`, f.Trace.String())
}

func TestAFailureThatDoesNotRepeatIsAnError(t *testing.T) {
	runs := 0
	sc := stress.Scenario{Exhaustive: 1, Body: func(main *stress.Thread) {
		if runs++; runs == 1 {
			main.Fail(stress.Finding{Kind: stress.Invariant})
		}
	}}
	_, err := stress.Explain(sc, stress.Explore(sc).Failures[0])
	assert.ErrorContains(t, err, "did not repeat")
}

func recurse(t *stress.Thread) int {
	t.Fuel()
	if t.Done() {
		return 0
	}
	return recurse(t) + 1
}

func TestWaysNotToReturn(t *testing.T) {
	for name, c := range map[string]struct {
		f       func(t *stress.Thread)
		kind    stress.Kind
		message string
	}{
		"sleep": {func(t *stress.Thread) { step(4); t.Park("") }, stress.Deadlock, "A sleeps in F (line 4)"},
		"relock": {func(t *stress.Thread) {
			var l stress.Latch
			t.Lock(&l)
			t.SetSite(5)
			t.Lock(&l)
		}, stress.Deadlock, "A waits in F (line 5) for x, which it holds itself"},
		"spin": {func(*stress.Thread) {
			for {
				step(6)
			}
		}, stress.Livelock, "A spins in F (line 6)"},
		"poll": {func(t *stress.Thread) {
			for {
				step(7)
				t.Sleep(time.Second)
			}
		}, stress.Livelock, "A spins in F (line 7)"},
		"empty loop": {func(t *stress.Thread) {
			for {
				t.Fuel()
			}
		}, stress.Livelock, "A spins in F"},
		"swallowed panics": {func(*stress.Thread) {
			for {
				func() {
					defer func() { _ = recover() }()
					step(8)
				}()
			}
		}, stress.Livelock, "A spins in F (line 8)"},
		"panic":     {func(*stress.Thread) { panic("no") }, stress.Panic, "A's F panics: no"},
		"recursion": {func(t *stress.Thread) { recurse(t) }, stress.Panic, "overflows the stack"},
		"exit":      {func(t *stress.Thread) { t.Exit() }, stress.Panic, "A ends its goroutine inside F"},
		"fork bomb": {func(t *stress.Thread) {
			for {
				t.Go(func() { stress.Current().Park("") })
			}
		}, stress.Limit, "goroutines are alive at once"},
	} {
		t.Run(name, func(t *testing.T) {
			f := only(t, mustEnd(c.f))
			assert.Equal(t, c.kind, f.Kind)
			assert.Contains(t, f.Message, c.message)
			assert.LessOrEqual(t, len(f.Trace.Rows), 6)
		})
	}
}

func TestSpinningThatEndsIsNoFailure(t *testing.T) {
	var ready stress.Local[bool]
	assert.Empty(t, stress.Explore(mustEnd(
		func(t *stress.Thread) {
			for !*ready.Get(t) {
				step(1)
			}
		},
		func(t *stress.Thread) {
			for range 2000 {
				step(2)
			}
			*ready.Get(t) = true
		},
	)).Failures)
}

func TestRaces(t *testing.T) {
	type pair struct{ a, b uint8 }
	access := func(t *stress.Thread, p *uint8, write bool, site int) {
		if write {
			t.Write(unsafe.Pointer(p), 1, site)
		} else {
			t.Read(unsafe.Pointer(p), 1, site)
		}
	}
	explore := func(writes, sameByte, ordered bool) stress.Scenario {
		var shared stress.Local[pair]
		body := func(site int) func(*stress.Thread) {
			return func(t *stress.Thread) {
				p := shared.Get(t)
				at := &p.a
				if site == 2 && !sameByte {
					at = &p.b
				}
				if ordered {
					t.Acquire(unsafe.Pointer(p))
					defer t.Release(unsafe.Pointer(p))
				}
				access(t, at, writes && site == 1, site)
			}
		}
		return mustEnd(body(1), body(2))
	}
	f := only(t, explore(true, true, false))
	assert.Equal(t, stress.DataRace, f.Kind)
	assert.Equal(t, "A writes op1 (line 1) and B reads op2 (line 2), and nothing orders the two", f.Message)
	assert.Empty(t, stress.Explore(explore(false, true, false)).Failures, "two reads")
	assert.Empty(t, stress.Explore(explore(true, false, false)).Failures, "neighbouring bytes")
	assert.Empty(t, stress.Explore(explore(true, true, true)).Failures, "ordered")
}

func TestARacySiteBecomesAPreemptionPoint(t *testing.T) {
	sc := stress.Scenario{Program: program(), Exhaustive: 100, Body: func(main *stress.Thread) {
		x := new(int)
		add := func(t *stress.Thread) {
			t.Read(unsafe.Pointer(x), 8, 1)
			v := *x
			t.Write(unsafe.Pointer(x), 8, 2)
			*x = v + 1
		}
		if calls(main, add, add); *x != 2 {
			main.Fail(stress.Finding{Promise: "sum", Kind: stress.Invariant})
		}
	}}
	failures := stress.Explore(sc).Failures
	require.Len(t, failures, 2)
	_, err := stress.Explain(sc, failures[1]) // a replay knows nothing of which sites race
	require.NoError(t, err)
	assert.Equal(t, "sum", failures[1].Promise)
}

func TestFaultsComeOnlyWhenAllowed(t *testing.T) {
	sc := stress.Scenario{Exhaustive: 10, Body: func(main *stress.Thread) {
		if first, second := main.Fault(), main.Fault(); first && second {
			main.Fail(stress.Finding{Kind: stress.Invariant})
		}
	}}
	sc.Faults = 1
	assert.Empty(t, stress.Explore(sc).Failures)
	sc.Faults = 2
	assert.True(t, only(t, sc).Faulted)
}

// TestStepsDoNotAllocate counts over a schedule of many steps, whose start may.
func TestStepsDoNotAllocate(t *testing.T) {
	allocations := func(steps int) float64 {
		return testing.AllocsPerRun(1, func() { stress.Explore(pingPong(steps)) })
	}
	assert.InDelta(t, allocations(1000), allocations(20_000), 8)
}

// pingPong has two threads take turns at a latch, with a checked write under it.
func pingPong(steps int) stress.Scenario {
	return stress.Scenario{Program: program(), Exhaustive: 1, Body: func(main *stress.Thread) {
		var l stress.Latch
		x := unsafe.Pointer(new(int))
		work := func(t *stress.Thread) {
			for range steps / 4 {
				t.Begin("F")
				t.Lock(&l)
				t.Acquire(x)
				t.Write(x, 8, 1)
				step(2)
				t.Release(x)
				l.Holder = nil
			}
		}
		calls(main, work, work)
	}}
}

func TestALongSchedulePulsesBeforeItEnds(t *testing.T) {
	pulses, during := 0, 0
	stress.Explore(stress.Scenario{Exhaustive: 1, Pulse: func() { pulses++ }, Body: func(main *stress.Thread) {
		for range 50 {
			main.Work(100_000)
		}
		during = pulses
	}})
	assert.Equal(t, 2, during)
}
