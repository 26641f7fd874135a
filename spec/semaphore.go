package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// CountingSemaphore hands out permits. It starts with n, and has no upper bound.
type CountingSemaphore interface {
	// P takes a permit, waiting until there is one. It sees what was written before
	// the V that gave it.
	P()
	// V adds a permit, and never waits.
	V()
}

var (
	semaphoreBasics = suite.Promise{ID: suite.Basics, Name: "gives out its permits, then waits for a V"}
	permits         = suite.Promise{ID: "permits", Name: "never gives out more permits than it has"}
	keepsEveryV     = suite.Promise{ID: "keeps-every-v", Name: "remembers every V, also above the starting count"}
	wakesWaiters    = suite.Promise{ID: scene.Progress, Name: "lets no waiter sleep while a permit is free"}
)

type semaphore struct {
	start, free    int
	given          int // calls of V
	asking, giving int // calls under way
	// taker has taken every permit since there was last none, when from calls of V had been made.
	taker   *scene.Thread
	several bool
	from    int
}

func semaphoreModel[I CountingSemaphore](factory func(n int) I) model.Model[I, semaphore] {
	return model.Model[I, semaphore]{
		NewSized: factory, Faults: spurious.ID,
		Start:  func(n int) semaphore { return semaphore{start: n, free: n} },
		Basics: "New(1) A.P B.P A.V",
		Ops: []model.Op[I, semaphore]{{
			Name: "P", Audit: true,
			Call:  func(s I, _ *call) { s.P() },
			Begin: func(s *semaphore, c *call) { s.ask(c) },
			End: func(s *semaphore, c *call) {
				c.WaitWhile(s.free == 0, permits.ID, "no permit is left from New(%d) and %d of V", s.start, s.given)
				c.Must(c.Mark > 0 && c.Mark == s.given, keepsEveryV.ID, "the semaphore should have a free permit from an earlier V")
				c.Must(true, scene.Progress, "the semaphore should have a free permit")
				s.take(c)
			},
		}, {
			Name: "V",
			Call: func(s I, _ *call) { s.V() },
			Begin: func(s *semaphore, c *call) {
				c.Writes(s.given)
				s.free, s.given, s.giving = s.free+1, s.given+1, s.giving+1
			},
			End: func(s *semaphore, c *call) {
				c.Must(true, keepsEveryV.ID, "V never has to wait")
				s.giving--
			},
		}},
	}
}

// ask marks a P that finds a permit of an earlier V, and no other call under way.
func (s *semaphore) ask(c *call) {
	if s.asking++; s.free > 0 && s.asking == 1 && s.giving == 0 {
		c.Mark = s.given
	}
}

// take takes a permit. Which V gave it is known only to a thread that has taken them all.
func (s *semaphore) take(c *call) {
	s.several = s.several || s.taker != nil && s.taker != c.Thread
	s.taker = c.Thread
	if s.free, s.asking = s.free-1, s.asking-1; s.free != 0 {
		return
	}
	for v := s.from; v < s.given && !s.several; v++ {
		c.Reads(v)
	}
	s.taker, s.several, s.from = nil, false, s.given
}

// Semaphore is the suite for a counting semaphore.
func Semaphore(factory func(n int) CountingSemaphore) {
	suite.Declare(semaphoreModel(factory).Suite("semaphore", promises(semaphoreBasics, permits, keepsEveryV, wakesWaiters, suite.Sleeps, spurious)...))
}
