package spec

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// semaphoreScenes are the situations that every semaphore must handle.
type semaphoreScenes struct{ factory func(n int) CountingSemaphore }

func (s semaphoreScenes) open(t *scene.Thread, start, n int) *watchedSemaphore {
	w := &watchedSemaphore{impl: scene.New(t, func() CountingSemaphore { return s.factory(start) }, start), start: start, n: n}
	t.Because(w.state)
	return w
}

func (semaphoreScenes) promises(extra ...suite.Promise) []suite.Promise {
	return slices.Concat([]suite.Promise{semaphoreBasics, permits, keepsEveryV, wakesWaiters, suite.Sleeps, spurious}, extra, common())
}

func (s semaphoreScenes) all(extra ...suite.Scene) []suite.Scene {
	return slices.Concat([]suite.Scene{
		{Name: "one permit, then a wait", For: suite.Basics, Play: s.basics},
		{Name: "V comes first", For: keepsEveryV.ID, Play: s.surplus, Schedules: 100},
		{Name: "one waits", For: scene.Sleeps, Play: s.release(1, 1), Schedules: 300},
		{Name: "P meets V", For: scene.Progress, Play: s.mix(0, "P", "V"), Schedules: 1000},
		{Name: "V publishes", For: permits.ID, Play: s.publish, Schedules: 1500},
		{Name: "two want one permit", For: permits.ID, Play: s.mix(1, "PV", "PV"), Schedules: 3000},
		{Name: "two waiters, two V", For: scene.Progress, Play: s.mix(0, "P", "P", "VV"), Schedules: 6000},
		{Name: "a newcomer takes the permit", For: permits.ID, Play: s.barge, Schedules: 3000},
		{Name: "two V at once", For: scene.Progress, Play: s.mix(0, "P", "P", "V", "V"), Schedules: 10_000},
		{Name: "three want one permit", For: permits.ID, Play: s.guard(1, 1, 1), Schedules: 6000},
		{Name: "one permit goes round", For: scene.Progress, Play: s.guard(2, 2, 1), Schedules: 8000},
		{Name: "three waiters, one by one", For: scene.Progress, Play: s.release(3, 1), Schedules: 2000},
		{Name: "three waiters, all at once", For: scene.Progress, Play: s.release(3, 3), Schedules: 3000},
		{Name: "three want two permits", For: permits.ID, Play: s.recount(2, "PV", "PVPV", "PPVV"), Schedules: 10_000},
		{Name: "producers and consumers", For: permits.ID, Play: s.recount(0, "PP", "PP", "VV", "VVV"), Schedules: 8000},
		{Name: "one waiter wakes for no reason", For: spurious.ID, Play: s.release(1, 1), Faults: 3, Schedules: 500},
		{Name: "several wake for no reason", For: spurious.ID, Play: s.recount(0, "P", "PV", "VV"), Faults: 2, Schedules: 3000},
	}, extra, []suite.Scene{
		{Name: "one is empty, another is not", For: twoInstances.ID, Play: s.apart, Variation: true, Schedules: 100},
		{Name: "two semaphores", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1500},
		{Name: "many permits", For: longAndWide.ID, Play: s.many, Variation: true, Schedules: 2},
		{Name: "forty waiters", For: longAndWide.ID, Play: s.release(wide+2, 14), Variation: true, Schedules: longSchedules},
		{Name: "forty threads share three permits", For: longAndWide.ID, Play: s.crowd, Variation: true, Schedules: longSchedules / 2},
	})
}

func (s semaphoreScenes) basics(t *scene.Thread) {
	w := s.open(t, 1, 0)
	w.p(t)
	t.Go(w.do("P", 1))
	t.Settle()
	w.v(t)
}

// mix starts a thread for each script.
func (s semaphoreScenes) mix(start int, scripts ...string) play {
	return func(t *scene.Thread) { s.start(t, start, scripts) }
}

func (s semaphoreScenes) start(t *scene.Thread, start int, scripts []string) *watchedSemaphore {
	w := s.open(t, start, 0)
	for _, script := range scripts {
		t.Go(w.do(script, 1))
	}
	return w
}

// recount is mix, and then counts the permits that are left.
func (s semaphoreScenes) recount(start int, scripts ...string) play {
	return func(t *scene.Thread) {
		w := s.start(t, start, scripts)
		t.Wait()
		w.expectEmpty(t)
	}
}

// barge has a thread give a permit and ask for it back, while another waits for it.
func (s semaphoreScenes) barge(t *scene.Thread) {
	w := s.start(t, 0, []string{"P", "VP"})
	w.expectTaken(t, scene.Progress, 1)
	w.v(t)
}

// guard uses one permit as a lock around data.
func (s semaphoreScenes) guard(rounds ...int) play {
	return func(t *scene.Thread) {
		w := s.open(t, 1, 0)
		data := new(scene.Data)
		for _, n := range rounds {
			t.Go(func(t *scene.Thread) {
				for range n {
					w.p(t)
					data.Write(t)
					t.Yield()
					w.v(t)
				}
			})
		}
	}
}

// publish has one thread take both permits, so that it must see both writes.
func (s semaphoreScenes) publish(t *scene.Thread) {
	w := s.open(t, 0, 0)
	data := new([2]scene.Data)
	t.Go(func(t *scene.Thread) {
		w.do("PP", 1)(t)
		data[0].Read(t)
		data[1].Read(t)
	})
	for i := range data {
		t.Go(func(t *scene.Thread) {
			data[i].Write(t)
			w.v(t)
		})
	}
}

func (s semaphoreScenes) surplus(t *scene.Thread) {
	start := t.Pick(3)
	w := s.open(t, start, 0)
	extra := 1 + 2*t.Pick(2)
	t.WaitFor(keepsEveryV.ID, "V never has to wait", t.Go(w.do("V", extra)))
	t.WaitFor(keepsEveryV.ID, "", t.Go(w.do("P", start+extra)))
	w.expectEmpty(t)
}

// release lets waiters block, and then gives them permits a batch at a time.
func (s semaphoreScenes) release(waiters, batch int) play {
	return func(t *scene.Thread) {
		w := s.open(t, 0, 0)
		for range waiters {
			t.Go(w.do("P", 1))
		}
		for w.given < waiters {
			t.Settle()
			w.do("V", batch)(t)
			w.expectTaken(t, scene.Progress, w.given)
		}
		w.expectEmpty(t)
	}
}

func (s semaphoreScenes) apart(t *scene.Thread) {
	start := 2 * t.Pick(2)
	empty, full := s.open(t, start, 1), s.open(t, 2-start, 2)
	if start > 0 {
		empty, full = full, empty
	}
	t.Because(full.state)
	full.v(t)
	t.Go(empty.do("P", 1))
	t.Settle()
	t.WaitFor(scene.Own, "", t.Go(full.do("P", 3)))
	t.Because(empty.state)
	empty.v(t)
}

func (s semaphoreScenes) two(t *scene.Thread) {
	first := s.open(t, 0, 1)
	t.Go(first.do("P", 1))
	t.Settle()
	second := s.open(t, 1, 2)
	t.Go(second.do("PP", 1))
	second.expectTaken(t, scene.Own, 1)
	if t.Pick(2) == 1 {
		first, second = second, first
	}
	t.Because(first.state)
	first.v(t)
	first.expectTaken(t, scene.Own, first.start+1)
	t.Because(second.state)
	t.Go(first.do("VP", 1))
	t.Go(second.do("V", 1))
}

func (s semaphoreScenes) many(t *scene.Thread) {
	w := s.open(t, 300, 0)
	w.do("V", long)(t)
	w.expectEmpty(t)
}

func (s semaphoreScenes) crowd(t *scene.Thread) {
	w := s.open(t, 3, 0)
	for range wide {
		t.Go(w.do("PV", 1+long/wide))
	}
	t.Wait()
	w.expectEmpty(t)
}
