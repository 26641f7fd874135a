package spec

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// hoareScenes are the situations that a Hoare monitor must handle.
type hoareScenes struct{ factory func(conds int) HoareMonitor }

func (s hoareScenes) open(t *scene.Thread, conds, n int) *watchedMonitor {
	m := &watchedMonitor{impl: scene.New(t, func() HoareMonitor { return s.factory(conds) }, conds), n: n, waiting: make([]int, conds)}
	t.Because(m.state)
	return m
}

func (s hoareScenes) all() []suite.Scene {
	type do = hoareScript
	w0, w1, s0, s1, back := hoareWait(0), hoareWait(1), hoareSignal(0), hoareSignal(1), hoareComeBack
	return []suite.Scene{
		{Name: "a Wait, then a Signal", For: suite.Basics, Play: s.basics},
		{Name: "two threads enter", For: exclusion.ID, Play: s.mix(0, do{}, do{back}), Schedules: 1000},
		{Name: "a Signal with nobody waiting", For: hoareWaits.ID, Play: s.mix(0, do{s0, w0}), Schedules: 100},
		{Name: "a Signal on another condition", For: hoareWaits.ID, Play: s.mix(1, do{w0}, do{s1}), Schedules: 200},
		{Name: "a waiter is signalled", For: hoareHandOver.ID, Play: s.mix(1, do{w0}), Schedules: 300},
		{Name: "Wait meets Signal", For: scene.Progress, Play: s.mix(0, do{w0}, do{s0}), Schedules: 1500},
		{Name: "one waits to enter", For: scene.Sleeps, Play: s.queueUp(1), Schedules: 200},
		{Name: "the woken thread stays inside", For: scene.Sleeps, Play: s.linger, Schedules: 500},
		{Name: "two wait on one condition", For: hoareWaits.ID, Play: s.mix(2, do{w0}, do{w0}), Schedules: 500},
		{Name: "two wait on two conditions", For: hoareWaits.ID, Play: s.mix(2, do{w0}, do{w1}), Schedules: 500},
		{Name: "a Signal too many", For: hoareWaits.ID, Play: s.mix(1, do{w0}, do{s0, s0, w0}), Schedules: 500},
		{Name: "an idle Signal meets a newcomer", For: exclusion.ID, Play: s.mix(0, do{s0}, do{}), Schedules: 500},
		{Name: "the woken thread exits", For: hoareSignallers.ID, Play: s.mix(1, do{w0}, do{s0}, do{}), Schedules: 2000},
		{Name: "the woken thread waits again", For: hoareSignallers.ID, Play: s.mix(1, do{w0, w0}, do{s0}, do{}), Schedules: 2000},
		{Name: "the woken thread comes back", For: hoareSignallers.ID, Play: s.mix(1, do{w0, back}, do{s0, back}), Schedules: 2000},
		{Name: "two Signals in a row", For: hoareHandOver.ID, Play: s.mix(0, do{w0, w0}, do{w0}, do{s0, s0}), Schedules: 4000},
		{Name: "the woken thread signals", For: hoareSignallers.ID, Play: s.mix(2, do{w0, s1}, do{w1}, do{s0}, do{}), Schedules: 4000},
		{Name: "a signaller waits", For: scene.Progress, Play: s.mix(2, do{w0, s0, w1}, do{w0, back}, do{s0, s1, w0}), Schedules: 3000},
		{Name: "three are suspended", For: hoareSignallers.ID, Play: s.mix(3, do{w0, s0}, do{w0, s0}, do{w0, s0}, do{s0}, do{back}), Schedules: 2000},
		{Name: "three threads enter", For: exclusion.ID, Play: s.mix(0, do{back}, do{back}, do{}), Schedules: 3000},
		{Name: "any calls in any order", For: scene.Progress, Play: s.anyCalls, Schedules: 4000},
		{Name: "one monitor is held, another used", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1000},
		{Name: "two monitors at once", For: twoInstances.ID, Play: s.twoAtOnce, Variation: true, Schedules: 1000},
		{Name: "forty wait to enter", For: longAndWide.ID, Play: s.queueUp(wide + 2), Variation: true, Schedules: longSchedules / 2},
		{Name: "forty are suspended", For: longAndWide.ID, Play: s.cascade, Variation: true, Schedules: longSchedules / 2},
		{Name: "seventy conditions", For: longAndWide.ID, Play: s.manyConditions, Variation: true, Schedules: longSchedules / 4},
		{
			Name: "three threads take turns for long", For: longAndWide.ID, Variation: true, Schedules: longSchedules / 4,
			Play: s.mix(0, slices.Repeat(do{s0, w0}, long/2), slices.Repeat(do{s0, w0}, long/2), slices.Repeat(do{s0, back}, long/2)),
		},
	}
}

func (s hoareScenes) basics(t *scene.Thread) {
	m := s.open(t, 1, 0)
	m.lenient = true
	m.enter(t)
	m.start(t, hoareWait(0))
	t.Settle()
	m.exit(t)
	m.drain(t)
}

// mix starts a thread for each script. The first few each come to rest before the next starts.
func (s hoareScenes) mix(inTurn int, scripts ...hoareScript) play {
	return func(t *scene.Thread) {
		m := s.open(t, 2, 0)
		for i, script := range scripts {
			if m.start(t, script...); i < inTurn {
				m.rest(t)
			}
		}
		m.drain(t)
	}
}

// queueUp lets newcomers block at the entry, twice over.
func (s hoareScenes) queueUp(newcomers int) play {
	return func(t *scene.Thread) {
		m := s.open(t, 1, 0)
		for range 2 {
			m.enter(t)
			for range newcomers {
				m.start(t)
			}
			t.Settle()
			m.exit(t)
			m.rest(t)
		}
	}
}

// linger keeps a signaller suspended, and a newcomer at the entry, until both have blocked.
func (s hoareScenes) linger(t *scene.Thread) {
	m := s.open(t, 1, 0)
	var gate scene.Gate
	m.start(t, hoareWait(0), hoareStay(&gate))
	m.rest(t)
	m.start(t, hoareSignal(0))
	t.Settle()
	m.start(t)
	t.Settle()
	gate.Open(t)
	m.drain(t)
}

func (s hoareScenes) anyCalls(t *scene.Thread) {
	steps := hoareScript{hoareWait(0), hoareSignal(0), hoareWait(1), hoareSignal(1), hoareComeBack}
	m := s.open(t, 2, 0)
	for range 4 {
		m.start(t, steps[t.Pick(len(steps))], steps[t.Pick(len(steps))], steps[t.Pick(len(steps))])
	}
	m.drain(t)
}

func (s hoareScenes) two(t *scene.Thread) {
	first := s.open(t, 1, 1)
	var gate scene.Gate
	first.start(t, hoareWait(0), hoareStay(&gate))
	first.rest(t)
	first.start(t, hoareSignal(0))
	t.Settle()

	second := s.open(t, 2, 2)
	second.start(t, hoareWait(0))
	second.start(t, hoareSignal(0), hoareWait(1))
	second.drain(t)
	gate.Open(t)
	first.drain(t)
}

func (s hoareScenes) twoAtOnce(t *scene.Thread) {
	first, second := s.open(t, 1, 1), s.open(t, 1, 2)
	for _, step := range (hoareScript{hoareWait(0), hoareSignal(0)}) {
		first.start(t, step)
		second.start(t, step)
	}
	second.drain(t)
	first.drain(t)
}

// cascade has each waiter wake the next, while newcomers try to enter.
func (s hoareScenes) cascade(t *scene.Thread) {
	m := s.open(t, 1, 0)
	for range wide + 2 {
		m.start(t, hoareWait(0), hoareSignal(0))
	}
	m.rest(t)
	m.start(t, hoareSignal(0))
	m.start(t, hoareComeBack)
	m.drain(t)
}

// manyConditions has more conditions than a word has bits, with a waiter on every other one.
func (s hoareScenes) manyConditions(t *scene.Thread) {
	const conds = 70
	m := s.open(t, conds, 0)
	var signals hoareScript
	for c := conds - 1; c >= 0; c-- {
		if signals = append(signals, hoareSignal(c)); c%2 == 1 {
			m.start(t, hoareWait(c))
		}
	}
	m.rest(t)
	m.start(t, signals...)
	m.drain(t)
}
