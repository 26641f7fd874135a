package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

// FutexLock is the suite for a lock whose waiters sleep on a futex.
func FutexLock(factory func() Lock) {
	s := lockScenes{factory: factory}
	suite.Declare(suite.Suite{
		Name: "futex lock",
		Promises: append([]suite.Promise{
			lockBasics, exclusion, {ID: scene.Progress, Name: "wakes every sleeper"}, suite.Sleeps, spurious, noFutexCall,
		}, common()...),
		Scenes: s.all(
			suite.Scene{Name: "one waits for a holder", For: scene.Sleeps, Play: s.queueUp(1, 1), Schedules: 500},
			suite.Scene{Name: "a waiter becomes the holder", For: scene.Sleeps, Play: s.succession, Schedules: 500},
			suite.Scene{Name: "threads take turns", For: noFutexCall.ID, Play: s.takeTurns, Schedules: 20, Exact: true},
			suite.Scene{Name: "one waiter wakes for no reason", For: spurious.ID, Play: s.queueUp(1, 1), Faults: 3, Schedules: 2000},
			suite.Scene{Name: "three threads wake for no reason", For: spurious.ID, Play: s.contend(2, 1, 1), Faults: 2},
			suite.Scene{Name: "two waiters wake for no reason", For: spurious.ID, Play: s.queueUp(2, 1), Faults: 2, Schedules: 2000},
		),
	})
}

func (s lockScenes) takeTurns(t *scene.Thread) {
	l := s.open(t, 0)
	for _, rounds := range []int{1, 2, long} {
		t.Wait(t.Go(func(t *scene.Thread) {
			for range rounds {
				l.lock(t)
				expectNoFutexCall(t, "Lock")
				l.unlock(t)
				expectNoFutexCall(t, "Unlock")
			}
		}))
	}
}

// expectNoFutexCall is for a run in which no two calls overlap and no thread waits.
func expectNoFutexCall(t *scene.Thread, method string) {
	if t.Scheduler().Total(stress.FutexCalls) > 0 {
		t.Reportf(noFutexCall.ID, stress.Cost, "%s's %s makes a futex call, though no thread has ever had to wait", t.Name(), method)
	}
}
