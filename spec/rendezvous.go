package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Meeting passes values from hand to hand, and stores none.
type Meeting interface {
	// Send returns once one Receive has taken its value.
	Send(value int)
	// Receive waits for a Send, and returns its value. It sees what was written
	// before that Send.
	Receive() int
}

var (
	meetingBasics = suite.Promise{ID: suite.Basics, Name: "passes a value from a sender to a receiver"}
	sendWaits     = suite.Promise{ID: "send-waits", Name: "makes Send wait until its value has been taken"}
	onceEach      = suite.Promise{ID: "once-each", Name: "gives each value to exactly one Receive"}
)

// meeting has one value on offer at a time. The order of the Effects says who meets whom.
type meeting struct {
	offer     model.List
	taken     int
	receivers int // that have no value yet
}

// Rendezvous is the suite for an unbuffered channel.
func Rendezvous(factory func() Meeting) {
	m := model.Model[Meeting, meeting]{
		New: factory, Faults: spurious.ID, Basics: "A.Receive B.Send",
		Ops: []model.Op[Meeting, meeting]{{
			Name: "Send", Args: []model.Arg{model.Item},
			Call: func(m Meeting, c *call) { m.Send(c.Arg) },
			Effect: func(s *meeting, c *call) {
				c.WaitWhile(s.receivers == 0 || s.offer.Len() > 0, sendWaits.ID, "no Receive has taken its value")
				c.Must(true, scene.Progress, "a Receive is waiting")
				s.offer.Add(c.Arg)
				c.Mark = s.taken
			},
			End: func(s *meeting, c *call) {
				c.WaitWhile(s.taken == c.Mark, sendWaits.ID, "no Receive has taken its value")
				c.Must(true, scene.Progress, "its value has been taken")
			},
		}, {
			Name: "Receive", Takes: model.AnyItem,
			Call:  func(m Meeting, c *call) { c.Result = model.Int(m.Receive()) },
			Begin: func(s *meeting, _ *call) { s.receivers++ },
			Effect: func(s *meeting, c *call) {
				c.WaitWhile(s.offer.Len() == 0, onceEach.ID, "no Send has a value for it")
				c.Must(true, scene.Progress, "a value has been sent")
				c.Returns(model.Int(s.offer.Take(0)), onceEach.ID)
				s.taken, s.receivers = s.taken+1, s.receivers-1
			},
		}},
	}
	suite.Declare(m.Suite("rendezvous", promises(meetingBasics, sendWaits, onceEach, wakesCalls, suite.Sleeps, spurious)...))
}
