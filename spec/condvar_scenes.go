package spec

import (
	"slices"
	"strings"
	"sync"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// condScenes are the situations that a condition variable must handle.
type condScenes struct {
	factory func(l sync.Locker) ConditionVariable
}

func (s condScenes) open(t *scene.Thread, l *condLock, n int) *watchedCond {
	return &watchedCond{impl: scene.New(t, func() ConditionVariable { return s.factory(&l.mutex) }), l: l, n: n}
}

func (s condScenes) all() []suite.Scene {
	return []suite.Scene{
		{Name: "a Wait, then a Signal", For: suite.Basics, Play: s.basics},
		{Name: "one sleeps in Wait", For: scene.Sleeps, Play: s.inTurn("W"), Schedules: 200},
		{Name: "a Signal with nobody waiting", For: condForgets.ID, Play: s.inTurn("S", "W"), Schedules: 100},
		{Name: "a Broadcast with nobody waiting", For: condForgets.ID, Play: s.inTurn("B", "W"), Schedules: 100},
		{Name: "Wait meets Signal", For: condHoldsLock.ID, Play: s.atOnce("W", "S"), Schedules: 1000},
		{Name: "Wait meets Broadcast", For: condWakesAll.ID, Play: s.atOnce("W", "B"), Schedules: 1000},
		{Name: "the signaller waits next", For: condNoTheft.ID, Play: s.atOnce("W", "SW"), Schedules: 2000},
		{Name: "the broadcaster waits next", For: condNoTheft.ID, Play: s.atOnce("W", "BW"), Schedules: 2000},
		{Name: "two wait, one Signal", For: condWakesOne.ID, Play: s.inTurn("W", "W"), Schedules: 500},
		{Name: "two wait, one Broadcast", For: condWakesAll.ID, Play: s.inTurn("W", "W", "B"), Schedules: 500},
		{Name: "two wait, two Signals", For: scene.Progress, Play: s.inTurn("W", "W", "SS"), Schedules: 500},
		{Name: "one waits, two Signals", For: condForgets.ID, Play: s.inTurn("W", "SS", "W"), Schedules: 500},
		{Name: "a Signal after a Broadcast", For: condForgets.ID, Play: s.inTurn("W", "BS", "W"), Schedules: 500},
		{Name: "a Broadcast after a Signal", For: condForgets.ID, Play: s.inTurn("W", "W", "SB", "W"), Schedules: 500},
		{Name: "Broadcast, round after round", For: condWakesAll.ID, Play: s.inTurn("WWW", "WW", "WW", "B", "BB", "B"), Schedules: 1000},
		{Name: "two Waits meet two Signals", For: scene.Progress, Play: s.atOnce("W", "W", "S S"), Schedules: 5000},
		{Name: "a waiter comes back", For: condNoTheft.ID, Play: s.atOnce("WW", "W", "SS"), Schedules: 4000},
		{Name: "a waiter comes back after a Broadcast", For: condNoTheft.ID, Play: s.atOnce("WW", "W", "B"), Schedules: 4000},
		{Name: "a Signal between two Waits", For: scene.Progress, Play: s.atOnce("W", "SW", "SW", "S"), Schedules: 3000},
		{Name: "Broadcasts and Signals mix", For: condWakesAll.ID, Play: s.atOnce("WSW", "W", "BW", "S B"), Schedules: 3000},
		{Name: "any calls in any order", For: scene.Progress, Play: s.anyCalls, Schedules: 4000},
		{Name: "two conditions", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1000},
		{Name: "two conditions at once", For: twoInstances.ID, Play: s.twoAtOnce, Variation: true, Schedules: 1000},
		{Name: "forty wait for Signals", For: longAndWide.ID, Play: s.crowd("SSSSSSS"), Variation: true, Schedules: longSchedules / 2},
		{Name: "forty wait for a Broadcast", For: longAndWide.ID, Play: s.crowd("B"), Variation: true, Schedules: longSchedules / 2},
		{Name: "three threads take turns for long", For: longAndWide.ID, Play: s.relay(3, long/2), Variation: true, Schedules: longSchedules / 4},
		{Name: "forty threads take turns", For: longAndWide.ID, Play: s.relay(wide+2, long/wide), Variation: true, Schedules: longSchedules / 4},
	}
}

func (s condScenes) basics(t *scene.Thread) {
	c := s.open(t, &condLock{lenient: true}, 0)
	c.start(t, "W")
	c.drain(t)
}

// inTurn starts a thread for each script, once the one before has come to rest.
func (s condScenes) inTurn(scripts ...string) play {
	return func(t *scene.Thread) {
		c := s.open(t, new(condLock), 0)
		for _, script := range scripts {
			c.start(t, script)
			c.rest(t)
		}
		c.drain(t)
	}
}

// atOnce starts a thread for each script.
func (s condScenes) atOnce(scripts ...string) play {
	return func(t *scene.Thread) {
		c := s.open(t, new(condLock), 0)
		for _, script := range scripts {
			c.start(t, script)
		}
		c.drain(t)
	}
}

func (s condScenes) anyCalls(t *scene.Thread) {
	scripts := []string{"W", "WW", "S", "SW", "SS", "B", "BW", "WS"}
	c := s.open(t, new(condLock), 0)
	for range 6 {
		c.start(t, scripts[t.Pick(len(scripts))])
		if t.Pick(3) == 1 {
			c.rest(t)
		}
	}
	c.drain(t)
}

// openTwo makes two conditions, on one lock or on a lock each.
func (s condScenes) openTwo(t *scene.Thread, between func(first *watchedCond)) (first, second *watchedCond) {
	l := new(condLock)
	first = s.open(t, l, 1)
	between(first)
	if t.Pick(2) == 1 {
		l = new(condLock)
	}
	return first, s.open(t, l, 2)
}

func (s condScenes) two(t *scene.Thread) {
	first, second := s.openTwo(t, func(first *watchedCond) {
		first.start(t, "W")
		first.rest(t)
	})
	second.start(t, "W")
	second.rest(t)
	if t.Pick(2) == 1 {
		first, second = second, first
	}
	first.start(t, []string{"S", "B"}[t.Pick(2)])
	first.drain(t)
	second.drain(t)
}

func (s condScenes) twoAtOnce(t *scene.Thread) {
	first, second := s.openTwo(t, func(*watchedCond) {})
	for _, script := range []string{"W", "S"} {
		first.start(t, script)
		second.start(t, script)
	}
	first.drain(t)
	second.drain(t)
}

// crowd lets many threads wait twice, and repeats a script until all are done.
func (s condScenes) crowd(script string) play {
	return func(t *scene.Thread) {
		c := s.open(t, new(condLock), 0)
		for range wide + 2 {
			c.start(t, "WW")
		}
		for c.rest(t); c.running > 0; c.rest(t) {
			c.start(t, script)
		}
	}
}

// relay has each thread wake another and wait, again and again.
func (s condScenes) relay(threads, rounds int) play {
	return s.atOnce(slices.Repeat([]string{strings.Repeat("SW", rounds) + "S"}, threads)...)
}
