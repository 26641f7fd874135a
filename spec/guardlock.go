package spec

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

var lockInOrder = suite.Promise{ID: "arrival-order", Name: "hands the lock over in arrival order"}

// GuardLock is the suite for a lock whose queue of sleepers is guarded by a spin lock.
func GuardLock(factory func() Lock) {
	s := lockScenes{factory: factory}
	suite.Declare(suite.Suite{
		Name: "guard lock",
		Promises: append([]suite.Promise{
			lockBasics, exclusion, {ID: scene.Progress, Name: "loses no wake-up"},
			{ID: scene.Sleeps, Name: "spins only for the guard, and sleeps for the lock"}, lockInOrder,
		}, common()...),
		Scenes: append(s.all(
			suite.Scene{Name: "one waits for a holder", For: scene.Sleeps, Play: s.queueUp(1, 1), Schedules: 500},
			suite.Scene{Name: "a waiter becomes the holder", For: scene.Sleeps, Play: s.succession, Schedules: 500},
			suite.Scene{Name: "two line up", For: lockInOrder.ID, Play: s.lineUp(2, 0), Schedules: 300, Exact: true},
			suite.Scene{Name: "a newcomer meets a hand-over", For: lockInOrder.ID, Play: s.lineUp(1, 1), Schedules: 1500, Exact: true},
			suite.Scene{Name: "a newcomer meets a line", For: lockInOrder.ID, Play: s.lineUp(3, 1), Schedules: 1500, Exact: true},
			suite.Scene{Name: "the line moves and grows", For: lockInOrder.ID, Play: s.movingLine(3, 6), Schedules: 200, Exact: true},
		),
			suite.Scene{Name: "a line grows to forty", For: longAndWide.ID, Play: s.movingLine(2, wide), Variation: true, Schedules: 2, Exact: true},
		),
	})
}

// linedLock is a lock with the threads that are known to have blocked on it, oldest first.
type linedLock struct {
	*watchedLock
	line []*scene.Thread
}

func (l *linedLock) lock(t *scene.Thread) {
	l.watchedLock.lock(t)
	place := slices.Index(l.line, t)
	if place != 0 && len(l.line) > 0 {
		t.Reportf(lockInOrder.ID, stress.Invariant, "%s gets the lock ahead of %s, which was already waiting when %[1]s called Lock", t.Name(), l.line[0].Name())
	}
	if place >= 0 {
		l.line = slices.Delete(l.line, place, place+1)
	}
}

func (l *linedLock) pass(t *scene.Thread) {
	l.lock(t)
	l.unlock(t)
}

// join starts a thread while the lock is held, and lets it block.
func (l *linedLock) join(t *scene.Thread, body play) {
	u := t.Go(body)
	if t.Settle(); u.Calling() != "" {
		l.line = append(l.line, u)
	}
}

// lineUp lets waiters block one by one. Newcomers race with the Unlock, and the holder
// itself asks again at once.
func (s lockScenes) lineUp(waiters, newcomers int) play {
	return func(t *scene.Thread) {
		l := &linedLock{watchedLock: s.open(t, 0)}
		t.Because(l.state)
		l.lock(t)
		for range waiters {
			l.join(t, l.pass)
		}
		for range newcomers {
			t.Go(l.pass)
		}
		l.unlock(t)
		l.pass(t)
	}
}

// movingLine adds two waiters for each that leaves, so that a ring of them wraps round
// as it grows.
func (s lockScenes) movingLine(waiters, turns int) play {
	return func(t *scene.Thread) {
		l := &linedLock{watchedLock: s.open(t, 0)}
		t.Because(l.state)
		gates, entered := make([]scene.Gate, 1+waiters+2*turns), 0
		hold := func(t *scene.Thread) {
			l.lock(t)
			entered++
			gates[entered-1].Wait(t)
			l.unlock(t)
		}
		for range 1 + waiters {
			l.join(t, hold)
		}
		for turn := range gates {
			t.Eventually(scene.Progress, "", func() bool { return entered > turn })
			if turn < turns {
				l.join(t, hold)
				l.join(t, hold)
			}
			gates[turn].Open(t)
		}
	}
}
