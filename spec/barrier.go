package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// CyclicBarrier makes the same n threads, at least 1, wait for each other, round after round.
type CyclicBarrier interface {
	// Wait returns once all n have called it in this round. It sees what they wrote before.
	Wait()
}

var (
	barrierBasics = suite.Promise{ID: suite.Basics, Name: "holds the first of two threads until the second comes"}
	holdsBack     = suite.Promise{ID: "holds-back", Name: "lets nobody through before all have come"}
	reusable      = suite.Promise{ID: "reusable", Name: "works again, round after round"}
)

type barrier struct{ n, arrivals int }

// Barrier is the suite for a reusable barrier.
func Barrier(factory func(n int) CyclicBarrier) {
	m := model.Model[CyclicBarrier, barrier]{
		NewSized: factory, Least: 1, Party: true, Faults: spurious.ID,
		Start:  func(n int) barrier { return barrier{n: n} },
		Basics: "New(2) A.Wait B.Wait",
		Ops: []model.Op[CyclicBarrier, barrier]{{
			Name: "Wait",
			Call: func(b CyclicBarrier, _ *call) { b.Wait() },
			Begin: func(s *barrier, c *call) {
				c.Mark = s.arrivals / s.n // its round
				c.Writes(s.arrivals % (2 * s.n))
				s.arrivals++
			},
			End: func(s *barrier, c *call) {
				missing, again := (c.Mark+1)*s.n-s.arrivals, s.arrivals > s.n
				c.WaitWhile(missing > 0 && !again, holdsBack.ID, "%d of the %d threads have yet to come", missing, s.n)
				c.WaitWhile(missing > 0, reusable.ID, "%d of the %d threads have yet to come in round %d", missing, s.n, c.Mark+1)
				c.Must(again, model.Either(reusable.ID, scene.Progress), "all threads have come in round %d", c.Mark+1)
				c.Must(true, scene.Progress, "all threads have come")
				for i := range s.n {
					c.Reads(c.Mark%2*s.n + i)
				}
			},
		}},
	}
	suite.Declare(m.Suite("barrier", promises(barrierBasics, holdsBack, suite.Progress, reusable, suite.Sleeps, spurious)...))
}
