package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// NarrowBridge carries cars one way at a time, up to its capacity. A way is 0 or 1.
type NarrowBridge interface {
	// Enter returns once the car is on the bridge. It sees what was written before the Leave that made room for it.
	Enter(way int)
	// Leave takes the car off.
	Leave(way int)
}

var (
	bridgeBasics = suite.Promise{ID: suite.Basics, Name: "lets a car on, and holds one from the other side until it has left"}
	oneWay       = suite.Promise{ID: "one-way", Name: "never has cars of both ways on it"}
	bridgeHolds  = suite.Promise{ID: "capacity", Name: "never carries more cars than its capacity"}
	carsShare    = suite.Promise{ID: "sharing", Name: "lets cars of one way cross together while nobody faces them"}
	waysTakeTurn = suite.Promise{ID: "no-starvation", Name: "lets a blocked way have its turn, however many cars face it"}
)

type bridge struct {
	capacity, cars int
	// streak is how many cars have entered since the last that went against way.
	way, streak int
	entering    [2]int
}

func (s *bridge) enter(c *call) {
	turns := s.way != c.Arg
	c.WaitWhile(s.cars > 0 && turns, oneWay.ID, "a car of way %d is on the bridge", s.way)
	c.WaitWhile(s.cars == s.capacity, bridgeHolds.ID, "the bridge is full")
	c.MayWait(s.cars > 0 && s.entering[1-c.Arg] > 0)
	c.Must(s.cars > 0, model.Either(carsShare.ID, scene.Progress), "the bridge has room and no car faces it")
	c.Must(true, scene.Progress, "the bridge is empty")
	c.Starves(turns && min(s.streak, c.Passed) >= rwEndless, waysTakeTurn.ID, "the other way keeps the bridge: %d cars so far", rwEndless)
	// Whose Leave made room is sure only where there was none before it.
	if turns || s.capacity == 1 {
		c.Writes(s.way)
	}
	if turns {
		s.way, s.streak = c.Arg, 0
	}
	s.cars, s.streak = s.cars+1, min(s.streak+1, rwEndless)
	s.entering[c.Arg]--
}

// Bridge is the suite for the narrow bridge.
func Bridge(factory func(capacity int) NarrowBridge) {
	m := model.Model[NarrowBridge, bridge]{
		NewSized: factory, Least: 1, Faults: spurious.ID, Fair: waysTakeTurn.ID,
		Start:  func(capacity int) bridge { return bridge{capacity: capacity} },
		Basics: "New(2) A.Enter(0) B.Enter(1) A.-",
		Ops: []model.Op[NarrowBridge, bridge]{{
			Name: "Enter", Args: []model.Arg{model.OneOf(0, 1)}, Undo: "Leave",
			Call:  func(b NarrowBridge, c *call) { b.Enter(c.Arg) },
			Begin: func(s *bridge, c *call) { s.entering[c.Arg]++ },
			End:   (*bridge).enter,
		}, {
			Name: "Leave",
			Call: func(b NarrowBridge, c *call) { b.Leave(c.Arg) },
			Begin: func(s *bridge, c *call) {
				s.cars--
				c.Reads(c.Arg)
			},
			End: func(s *bridge, c *call) { c.MayWait(s.cars > 0) },
		}},
	}
	suite.Declare(m.Suite("bridge", promises(bridgeBasics, oneWay, bridgeHolds, suite.Progress, carsShare, waysTakeTurn, suite.Sleeps, spurious)...))
}
