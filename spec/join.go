package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Joiner lets threads wait for something that ends once.
type Joiner interface {
	// Finish is called at most once, and never waits for a Join.
	Finish()
	// Join returns once Finish has been called, and sees what was written before it.
	// Any thread may call it, at any time and any number of times.
	Join()
}

var (
	joinBasics      = suite.Promise{ID: suite.Basics, Name: "makes a Join wait for Finish, and then return"}
	joinWaits       = suite.Promise{ID: "join-waits", Name: "lets no Join return before Finish"}
	joinEitherOrder = suite.Promise{ID: "either-order", Name: "lets one Join return, whether it comes before, during or after Finish"}
	joinEveryone    = suite.Promise{ID: scene.Progress, Name: "lets any number of joiners return"}
)

// Join is the suite for waiting until a thread has finished.
func Join(factory func() Joiner) {
	s := joinScenes{factory}
	suite.Declare(suite.Suite{
		Name:     "join",
		Promises: append([]suite.Promise{joinBasics, joinWaits, joinEitherOrder, joinEveryone, suite.Sleeps}, common()...),
		Scenes: []suite.Scene{
			{Name: "one joiner waits", For: suite.Basics, Play: s.early(1)},
			{Name: "Finish comes first", For: joinEitherOrder.ID, Play: s.late(1, 1), Schedules: 50},
			{Name: "Join meets Finish", For: joinEitherOrder.ID, Play: s.race(1), Schedules: 2000},
			{Name: "one sleeps in Join", For: scene.Sleeps, Play: s.early(1), Schedules: 300},
			{Name: "two joiners wait", For: scene.Progress, Play: s.early(2), Schedules: 2000},
			{Name: "two joiners come late", For: scene.Progress, Play: s.late(2, 1), Schedules: 1000},
			{Name: "one thread joins three times", For: scene.Progress, Play: s.late(1, 3), Schedules: 50},
			{Name: "nobody joins", For: scene.Progress, Play: s.late(0, 0), Schedules: 20},
			{Name: "nobody finishes", For: scene.Progress, Play: func(t *scene.Thread) { s.open(t, 0) }, Schedules: 20},
			{Name: "up to four wait", For: joinWaits.ID, Play: func(t *scene.Thread) { s.early(1 + t.Pick(4))(t) }, Schedules: 4000},
			{Name: "two joiners meet Finish", For: scene.Progress, Play: s.race(1, 1), Schedules: 8000},
			{Name: "three joiners meet Finish", For: scene.Progress, Play: s.race(1, 1, 1), Schedules: 10_000},
			{Name: "joiners come back", For: scene.Progress, Play: s.race(2, 2, 1, 1), Schedules: 8000},
			{Name: "two joins", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1500},
			{Name: "two joins at once", For: twoInstances.ID, Play: s.twoAtOnce, Variation: true, Schedules: 2000},
			{Name: "forty joiners wait", For: longAndWide.ID, Play: s.early(wide + 2), Variation: true, Schedules: longSchedules},
			{Name: "forty threads join often", For: longAndWide.ID, Play: s.late(wide+2, 3*long/wide), Variation: true, Schedules: longSchedules / 4},
			// More calls than any round number of permits that might pass for enough.
			{Name: "one thread joins for long", For: longAndWide.ID, Play: s.late(1, 10*long), Variation: true, Schedules: 1},
		},
	})
}

// watchedJoiner is a joiner under test, with what a scene knows of it.
type watchedJoiner struct {
	impl     Joiner
	n        int // see label
	finished bool
	joined   int
	data     scene.Data
}

func (j *watchedJoiner) finish(t *scene.Thread) {
	t.Arrive()
	j.data.Write(t)
	j.finished = true
	t.Call(label(j.n, "Finish"), j.impl.Finish)
}

// join returns a thread's body that joins so many times.
func (j *watchedJoiner) join(times int) play {
	return func(t *scene.Thread) {
		for range times {
			t.Call(label(j.n, "Join"), j.impl.Join)
			if !j.finished {
				t.Failf(joinWaits.ID, "%s's %s returns, though %s has not been called", t.Name(), label(j.n, "Join"), label(j.n, "Finish"))
			}
			j.joined++
			j.data.Read(t)
		}
	}
}

func (j *watchedJoiner) state() string {
	switch {
	case !j.finished:
		return ""
	case j.joined > 0:
		return "Finish has been called, and another Join has returned"
	}
	return "Finish has been called"
}

// joinScenes are the situations that a joiner must handle.
type joinScenes struct{ factory func() Joiner }

func (s joinScenes) open(t *scene.Thread, n int) *watchedJoiner {
	j := &watchedJoiner{impl: scene.New(t, s.factory), n: n}
	t.Because(j.state)
	return j
}

// joinPromise returns the promise that is broken if one of so many calls of Join is stuck.
func joinPromise(calls int) string {
	if calls == 1 {
		return joinEitherOrder.ID
	}
	return scene.Progress
}

// early lets joiners block before Finish.
func (s joinScenes) early(joiners int) play {
	return func(t *scene.Thread) {
		j := s.open(t, 0)
		for range joiners {
			t.Go(j.join(1))
		}
		t.Settle()
		t.Go(j.finish)
		t.WaitFor(joinPromise(joiners), "")
	}
}

// late starts joiners once Finish has returned.
func (s joinScenes) late(joiners, times int) play {
	return func(t *scene.Thread) {
		j := s.open(t, 0)
		// Waiting for the finisher's end would order its write, which is Join's job.
		finisher := t.Go(j.finish)
		t.Eventually(joinEitherOrder.ID, "Finish never has to wait", finisher.Done)
		for range joiners {
			t.Go(j.join(times))
		}
		t.WaitFor(joinPromise(joiners*times), "")
	}
}

// race starts Finish, and a joiner for each number of calls, all at once.
func (s joinScenes) race(times ...int) play {
	return func(t *scene.Thread) {
		j := s.open(t, 0)
		calls := 0
		for _, n := range times {
			t.Go(j.join(n))
			calls += n
		}
		t.Go(j.finish)
		t.WaitFor(joinPromise(calls), "")
	}
}

func (s joinScenes) two(t *scene.Thread) {
	first := s.open(t, 1)
	a := t.Go(first.join(1))
	t.Settle()
	second := s.open(t, 2)
	b := t.Go(second.join(1))
	t.Settle()
	if t.Pick(2) == 1 {
		first, second, a = second, first, b
	}
	t.WaitFor(joinEitherOrder.ID, label(first.n, "Finish")+" has been called", a, t.Go(first.finish))
	t.Settle()
	t.Go(second.finish)
	t.WaitFor(joinEitherOrder.ID, label(second.n, "Finish")+" has been called")
}

func (s joinScenes) twoAtOnce(t *scene.Thread) {
	first, second := s.open(t, 1), s.open(t, 2)
	t.Go(first.join(1))
	t.Go(second.join(1))
	t.Go(first.finish)
	t.Go(second.finish)
	t.WaitFor(joinEitherOrder.ID, "both have finished")
}
