package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Platform is where passengers board trains, one train at a time.
type Platform interface {
	// Load offers so many seats, 0 or more. It returns once all who took one have boarded, and
	// either no seat is free or no passenger is waiting.
	Load(seats int)
	// Wait returns by taking a free seat of a Load under way.
	Wait()
	// Boarded follows each Wait.
	Boarded()
}

var (
	stationBasics = suite.Promise{ID: suite.Basics, Name: "holds a passenger until a train comes, and the train until they board"}
	seatsEach     = suite.Promise{ID: "seats", Name: "lets a passenger go only to a free seat of a train that is there"}
	trainWaits    = suite.Promise{ID: "train-waits", Name: "keeps the train until it is full or nobody waits, and all have boarded"}
	boardTogether = suite.Promise{ID: "board-together", Name: "lets passengers board at the same time"}
)

type station struct {
	loading        bool
	free, boarding int
}

// Station is the suite for the train station.
func Station(factory func() Platform) {
	m := model.Model[Platform, station]{
		New: factory, Faults: spurious.ID, Basics: "A.Wait B.Load(1) A.-",
		Ops: []model.Op[Platform, station]{{
			Name: "Wait", Undo: "Boarded",
			Call: func(p Platform, _ *call) { p.Wait() },
			End: func(s *station, c *call) {
				c.WaitWhile(!s.loading, seatsEach.ID, "no train is there")
				c.WaitWhile(s.free == 0, seatsEach.ID, "the train is full")
				c.Must(s.boarding > 0, model.Either(boardTogether.ID, scene.Progress), "the train has a free seat, and others need not board first")
				c.Must(true, scene.Progress, "the train has a free seat")
				s.free, s.boarding = s.free-1, s.boarding+1
			},
		}, {
			Name:  "Boarded",
			Call:  func(p Platform, _ *call) { p.Boarded() },
			Begin: func(s *station, _ *call) { s.boarding-- },
			End:   func(s *station, c *call) { c.MayWait(s.boarding > 0) },
		}, {
			Name: "Load", Args: []model.Arg{model.OneOf(0, 1)},
			Call:    func(p Platform, c *call) { p.Load(c.Arg) },
			Allowed: func(s station, _ *call) bool { return !s.loading },
			Begin:   func(s *station, c *call) { s.loading, s.free = true, c.Arg },
			End: func(s *station, c *call) {
				c.WaitWhile(s.boarding > 0, trainWaits.ID, "a passenger who took a seat has not boarded")
				for o := range c.Inside {
					c.WaitWhile(s.free > 0 && o.Name == "Wait" && o.Blocked(), trainWaits.ID, "a seat is free and %v is waiting", o.Thread)
				}
				c.Must(true, scene.Progress, "the train has nobody to wait for")
				s.loading, s.free = false, 0
			},
		}},
	}
	// A proof tries the first two values of each, and a train of 0 or 1 has no passengers that meet.
	larger := m.Ops[len(m.Ops)-1]
	larger.Name, larger.Args = "Load/larger", []model.Arg{model.Range(func(int) (int, int) { return 2, 70_000 })}
	m.Ops = append(m.Ops, larger)
	suite.Declare(m.Suite("station", promises(stationBasics, seatsEach, trainWaits, suite.Progress, boardTogether, suite.Sleeps, spurious)...))
}
