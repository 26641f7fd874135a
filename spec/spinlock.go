package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

var spinsQuietly = suite.Promise{ID: "quiet-waiting", Name: "waits without writing while the lock stays held"}

// spinBackoff is the steps that waiters get to notice an Unlock after a long watch, in
// which their pauses may have grown beyond the scheduler's usual patience.
const spinBackoff = 500_000

// SpinLock is the suite for a lock whose waiters spin.
func SpinLock(factory func() Lock) {
	s := lockScenes{factory: factory}
	suite.Declare(suite.Suite{
		Name:     "spin lock",
		Spins:    true,
		Promises: append([]suite.Promise{lockBasics, exclusion, suite.Progress, spinsQuietly}, common()...),
		Scenes: s.all(
			suite.Scene{Name: "one spins for long", For: spinsQuietly.ID, Play: s.spinBehind(1), Schedules: 1, Exact: true},
			suite.Scene{Name: "three spin for long", For: spinsQuietly.ID, Play: s.spinBehind(3), Schedules: 1, Exact: true},
			suite.Scene{Name: "one loses a race for a free lock", For: spinsQuietly.ID, Play: s.loseRace(false), Schedules: 200, Exact: true},
			suite.Scene{Name: "one loses a race after an Unlock", For: spinsQuietly.ID, Play: s.loseRace(true), Schedules: 600, Exact: true},
		),
	})
}

func (s lockScenes) spinBehind(waiters int) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		t.Because(l.state)
		l.use(1)(t)
		l.lock(t)
		var threads []*scene.Thread
		for range waiters {
			threads = append(threads, t.Go(l.use(1)))
		}
		l.expectQuiet(t, threads)
		l.unlock(t)
		t.Scheduler().Settle(spinBackoff)
	}
}

// loseRace has two threads go for a lock that is free, or comes free. The winner keeps it.
func (s lockScenes) loseRace(held bool) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		t.Because(l.state)
		release := new(scene.Gate)
		keep := func(t *scene.Thread) {
			l.lock(t)
			release.Wait(t)
			l.unlock(t)
		}
		if held {
			l.lock(t)
		}
		threads := []*scene.Thread{t.Go(keep), t.Go(keep)}
		if held {
			t.Settle()
			l.unlock(t)
		}
		// A long look at every schedule would leave time for few of them.
		if t.Settle(); writesWithin(t, 200) {
			l.expectQuiet(t, threads)
		}
		release.Open(t)
		t.Scheduler().Settle(spinBackoff)
	}
}

// expectQuiet allows waiters any burst of writes that ends. Each stretch that it watches
// is longer than all before it, so a pause that doubles cannot span one.
func (l *watchedLock) expectQuiet(t *scene.Thread, threads []*scene.Thread) {
	writesWithin(t, 20_000)
	if !writesWithin(t, 50_000) || !writesWithin(t, 125_000) || l.holder == nil {
		return
	}
	var writer *stress.Thread
	for _, u := range threads {
		if u := u.Scheduler(); u.Calling() != "" && (writer == nil || u.Counted(stress.AtomicWrites) > writer.Counted(stress.AtomicWrites)) {
			writer = u
		}
	}
	if writer != nil {
		t.Scheduler().Report(stress.Finding{
			Promise: spinsQuietly.ID, Kind: stress.Cost, Site: writer.Place(),
			Message: writer.Name() + " keeps writing to memory in Lock while " + l.holder.Name() +
				" holds the lock: a swap or compare-and-swap is a write even when it fails",
		})
	}
}

// writesWithin lets waiters spin until they have repeated so many steps in all, and
// reports whether they wrote meanwhile.
func writesWithin(t *scene.Thread, steps int) bool {
	main := t.Scheduler()
	before := main.Total(stress.AtomicWrites)
	main.Settle(steps)
	return main.Total(stress.AtomicWrites) > before
}
