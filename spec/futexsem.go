package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// FutexSemaphore is the suite for a counting semaphore whose waiters sleep on a futex.
func FutexSemaphore(factory func(n int) CountingSemaphore) {
	s := semaphoreScenes{factory}
	suite.Declare(suite.Suite{
		Name:     "futex semaphore",
		Promises: s.promises(noFutexCall),
		Scenes: s.all(
			suite.Scene{Name: "threads take turns", For: noFutexCall.ID, Play: s.takeTurns, Schedules: 20, Exact: true},
			// A count of sleepers goes wrong when one arrives as another leaves.
			suite.Scene{Name: "a waiter comes back", For: scene.Progress, Play: s.mix(0, "PP", "VV"), Schedules: 3000},
			suite.Scene{Name: "waiters come and go", For: scene.Progress, Play: s.mix(0, "PP", "P", "VVV"), Schedules: 5000},
		),
	})
}

// takeTurns takes the count to zero and above its start, with never a wait.
func (s semaphoreScenes) takeTurns(t *scene.Thread) {
	w := s.open(t, []int{1, 0, 3}[t.Pick(3)], 0)
	for _, turn := range []struct {
		script string
		times  int
	}{{"P", w.start}, {"VP", 2}, {"V", 3}, {"PV", 2}, {"P", 3}, {"VP", long}} {
		t.Wait(t.Go(func(t *scene.Thread) {
			for range turn.times {
				for _, method := range turn.script {
					w.do(string(method), 1)(t)
					expectNoFutexCall(t, string(method))
				}
			}
		}))
	}
}
