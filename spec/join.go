package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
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

type joiner struct {
	finished bool
	joins    int // calls made
}

// Join is the suite for waiting until a thread has finished.
func Join(factory func() Joiner) {
	m := model.Model[Joiner, joiner]{
		New: factory, Basics: "A.Join B.Finish",
		Ops: []model.Op[Joiner, joiner]{{
			Name: "Join", Many: true,
			Call:  func(j Joiner, _ *call) { j.Join() },
			Begin: func(s *joiner, _ *call) { s.joins = min(s.joins+1, 2) },
			End: func(s *joiner, c *call) {
				c.WaitWhile(!s.finished, joinWaits.ID, "Finish has not been called")
				c.Must(s.joins == 1, joinEitherOrder.ID, "Finish has been called")
				c.Must(true, scene.Progress, "Finish has been called")
				c.Reads(0)
			},
		}, {
			Name:    "Finish",
			Call:    func(j Joiner, _ *call) { j.Finish() },
			Allowed: func(s joiner, _ *call) bool { return !s.finished },
			Begin: func(s *joiner, c *call) {
				s.finished = true
				c.Writes(0)
			},
			End: func(s *joiner, c *call) { c.Must(s.joins <= 1, joinEitherOrder.ID, "Finish never has to wait") },
		}},
	}
	suite.Declare(m.Suite("join", promises(joinBasics, joinWaits, joinEitherOrder, joinEveryone, suite.Sleeps)...))
}
