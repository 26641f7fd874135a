package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// HoareMonitor lets one thread in at a time, and has conditions numbered from 0.
// Exit, Wait and Signal are called by the thread that is inside. Whoever gets the
// monitor sees what was written inside it before.
type HoareMonitor interface {
	// Enter returns once the caller is inside.
	Enter()
	// Exit leaves. Suspended signallers go before newcomers.
	Exit()
	// Wait leaves as Exit does, and returns when a Signal on c hands the monitor back.
	Wait(c int)
	// Signal hands the monitor straight to one waiter on c, and suspends the caller.
	// With no waiter it does nothing.
	Signal(c int)
}

var (
	hoareBasics     = suite.Promise{ID: suite.Basics, Name: "keeps a second thread out, and makes Wait wait for a Signal"}
	hoareHandOver   = suite.Promise{ID: "hand-over", Name: "hands the monitor straight to the waiter on Signal"}
	hoareSignallers = suite.Promise{ID: "signallers-first", Name: "lets suspended signallers go before newcomers"}
	hoareWaits      = suite.Promise{ID: "waits-for-signal", Name: "ends each Wait only with a later Signal on its own condition"}
)

// monitor assumes no order among newcomers, among the waiters of a condition, or among signallers.
type monitor struct {
	inside    *scene.Thread
	waiting   model.List // the condition of each waiter that no Signal has chosen
	owed      model.List // the conditions whose chosen waiter has yet to return
	suspended int        // signallers that found a waiter
}

func (s *monitor) leave(c *call) {
	s.inside = nil
	c.Writes(0)
}

func (s *monitor) take(c *call) {
	c.WaitWhile(s.inside != nil, exclusion.ID, "%v is inside the monitor", s.inside)
	s.inside = c.Thread
	c.Writes(0)
}

// follow is take for a thread that a woken waiter goes before.
func (s *monitor) follow(c *call) {
	c.GiveWay(s.owed.Len() > 0, hoareHandOver.ID, "the waiter that Signal(%d) woke has not had the monitor", s.owed.At(0))
	c.Must(true, scene.Progress, "nobody is inside the monitor")
	s.take(c)
}

// handsOver marks a Signal that has found a waiter.
const handsOver = 1

// Hoare is the suite for a monitor with Hoare's semantics.
func Hoare(factory func(conds int) HoareMonitor) {
	condition := []model.Arg{model.Range(func(conds int) (int, int) { return 0, conds - 1 })}
	m := model.Model[HoareMonitor, monitor]{
		NewSized: factory, Least: 1, Basics: "New(1) A.Enter B.Wait(0) A.- C.Signal(0)",
		Ops: []model.Op[HoareMonitor, monitor]{{
			Name: "Enter", Undo: "Exit",
			Call: func(m HoareMonitor, _ *call) { m.Enter() },
			End: func(s *monitor, c *call) {
				s.follow(c)
				c.GiveWay(s.suspended > 0, hoareSignallers.ID, "a signaller is still suspended")
			},
		}, {
			Name:  "Exit",
			Call:  func(m HoareMonitor, _ *call) { m.Exit() },
			Begin: (*monitor).leave,
		}, {
			Name: "Wait", Args: condition, Within: "Enter",
			Call: func(m HoareMonitor, c *call) { m.Wait(c.Arg) },
			Begin: func(s *monitor, c *call) {
				s.waiting.Add(c.Arg)
				s.leave(c)
			},
			End: func(s *monitor, c *call) {
				i := s.owed.Index(c.Arg)
				c.WaitWhile(i < 0, hoareWaits.ID, "there has been no Signal(%d) for it since it began to wait", c.Arg)
				c.Must(true, scene.Progress, "Signal(%d) should have handed the monitor to a waiter", c.Arg)
				s.owed.Take(i)
				s.take(c)
			},
		}, {
			Name: "Signal", Args: condition, Within: "Enter",
			Call: func(m HoareMonitor, c *call) { m.Signal(c.Arg) },
			Begin: func(s *monitor, c *call) {
				if i := s.waiting.Index(c.Arg); i >= 0 {
					s.owed.Add(s.waiting.Take(i))
					s.suspended, c.Mark = s.suspended+1, handsOver
					s.leave(c)
				}
			},
			End: func(s *monitor, c *call) {
				c.Must(c.Mark != handsOver, scene.Progress, "a Signal with no waiter must do nothing")
				if c.Mark == handsOver {
					s.follow(c)
					s.suspended--
				}
			},
		}},
	}
	suite.Declare(m.Suite("Hoare monitor", promises(hoareBasics, exclusion, hoareHandOver, hoareSignallers, hoareWaits, suite.Progress, suite.Sleeps)...))
}
