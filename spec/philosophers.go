package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Table seats n philosophers, at least 2, in a ring. One thread acts for each.
type Table interface {
	// Pickup returns once i may eat, which neither neighbour then does. It sees what
	// each neighbour wrote before their last Putdown.
	Pickup(i int)
	// Putdown ends i's meal.
	Putdown(i int)
}

var (
	tableBasics = suite.Promise{ID: suite.Basics, Name: "lets one philosopher eat while a neighbour waits"}
	neighbours  = suite.Promise{ID: "neighbours", Name: "never lets neighbours eat together"}
	eatTogether = suite.Promise{ID: "together", Name: "lets two who are not neighbours eat at once"}
	allEat      = suite.Promise{ID: scene.Progress, Name: "lets every hungry philosopher eat in the end"}
)

type table struct {
	seats  int
	eating model.List
	busy   int // calls under way
}

// Philosophers is the suite for the dining philosophers.
func Philosophers(factory func(n int) Table) {
	m := model.Model[Table, table]{
		NewSized: factory, Least: 2, Faults: spurious.ID,
		Start:  func(n int) table { return table{seats: n} },
		Basics: "New(5) B.Pickup A.Pickup B.-",
		Ops: []model.Op[Table, table]{{
			Name: "Pickup", Args: []model.Arg{model.Seat}, Undo: "Putdown",
			Call:  func(t Table, c *call) { t.Pickup(c.Arg) },
			Begin: func(s *table, _ *call) { s.busy++ },
			End: func(s *table, c *call) {
				left, right := (c.Arg+s.seats-1)%s.seats, (c.Arg+1)%s.seats
				for _, i := range [...]int{left, right} {
					c.WaitWhile(s.eating.Index(i) >= 0, neighbours.ID, "neighbour %d is eating", i)
				}
				// Only two at a time are promised, and only with nobody else hungry.
				eaters := s.eating.Len()
				c.MayWait(eaters > 1 || eaters == 1 && s.busy > 1)
				c.Must(eaters == 1, eatTogether.ID, "neither of its neighbours is eating and nobody else is hungry")
				c.Must(true, scene.Progress, "nobody is eating")
				s.eating.Add(c.Arg)
				s.busy--
				c.Writes(left) // fork i lies between i and i+1
				c.Writes(c.Arg)
			},
		}, {
			Name: "Putdown",
			Call: func(t Table, c *call) { t.Putdown(c.Arg) },
			Begin: func(s *table, c *call) {
				s.eating.Take(s.eating.Index(c.Arg))
				s.busy++
			},
			End: func(s *table, c *call) {
				c.MayWait(s.eating.Len() > 0)
				s.busy--
			},
		}},
	}
	suite.Declare(m.Suite("dining philosophers", promises(tableBasics, neighbours, allEat, eatTogether, suite.Sleeps, spurious)...))
}
