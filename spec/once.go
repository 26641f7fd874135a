package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Initializer runs one function, however many are offered.
type Initializer interface {
	// Do runs f if no other call's has run. It returns once that one has ended, and sees what it
	// wrote. If f panics, it counts as done, and its own Do panics with the same value.
	Do(f func())
}

var (
	onceBasics  = suite.Promise{ID: suite.Basics, Name: "runs the first function, and not the second"}
	exactlyOne  = suite.Promise{ID: "exactly-once", Name: "runs the function of exactly one call"}
	waitsForEnd = suite.Promise{ID: "waits", Name: "lets no Do return before that function has ended"}
	passesPanic = suite.Promise{ID: "panics", Name: "counts a function that panics as done, and passes its panic on"}
)

type once struct{ started, ended, panicked bool }

// Once is the suite for running a function once.
func Once(factory func() Initializer) {
	m := model.Model[Initializer, once]{
		New: factory, Basics: "A.Do A.- B.Do",
		Ops: []model.Op[Initializer, once]{{
			Name: "Do", Args: []model.Arg{model.WaitingFunc}, Runs: exactlyOne.ID,
			Call: func(o Initializer, c *call) { o.Do(c.Func()) },
			Enter: func(s *once, c *call) {
				c.WaitWhile(s.panicked, model.Either(passesPanic.ID, exactlyOne.ID), "one that has panicked counts as done")
				c.WaitWhile(s.started, exactlyOne.ID, "that of another call has run")
				c.Must(true, scene.Progress, "no function has run")
				s.started = true
			},
			Exit: func(s *once, c *call) {
				s.ended, s.panicked = true, c.FuncPanics()
				c.Panics(s.panicked, passesPanic.ID, "its f has panicked")
				c.Writes(0)
			},
			End: func(s *once, c *call) {
				c.WaitWhile(!s.started, exactlyOne.ID, "no function has run")
				c.WaitWhile(!s.ended, waitsForEnd.ID, "the function is still running")
				c.Must(s.panicked, model.Either(passesPanic.ID, scene.Progress), "the function has ended in a panic")
				c.Must(true, scene.Progress, "the function has ended")
				c.Reads(0)
			},
		}},
	}
	suite.Declare(m.Suite("once", promises(onceBasics, exactlyOne, waitsForEnd, suite.Progress, passesPanic, suite.Sleeps)...))
}
