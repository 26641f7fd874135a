package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Water groups threads into molecules. Each call runs its own bond once, which never waits. In
// the order in which they begin, each three bonds are two hydrogens and an oxygen.
type Water interface {
	Hydrogen(bond func())
	Oxygen(bond func())
}

var (
	waterBasics  = suite.Promise{ID: suite.Basics, Name: "bonds two hydrogens and an oxygen"}
	bondsOnce    = suite.Promise{ID: "bonds-once", Name: "has each call run its own bond, once"}
	waitsForMix  = suite.Promise{ID: "complete", Name: "starts a molecule only when its three atoms are there"}
	keepsApart   = suite.Promise{ID: "molecules", Name: "bonds two hydrogens and an oxygen, and only then the next three"}
	atomsToWater = [...]int{hydrogen: 2, oxygen: 1}
)

const (
	hydrogen = iota
	oxygen
)

type water struct {
	// calls and bonds count, by element, the calls made and the bonds begun.
	calls, bonds [2]int
	ended        int
}

func atom(name string, element int, invoke func(Water, func())) model.Op[Water, water] {
	return model.Op[Water, water]{
		Name: name, Args: []model.Arg{model.Func}, Runs: bondsOnce.ID,
		Call:  func(w Water, c *call) { invoke(w, c.Func()) },
		Begin: func(s *water, _ *call) { s.calls[element]++ },
		Enter: func(s *water, c *call) {
			made := (s.bonds[hydrogen] + s.bonds[oxygen]) / 3
			c.Mark = made + 1 // its molecule
			c.WaitWhile(c.Delegated(), bondsOnce.ID, "only that call may run it, and another caller does")
			c.WaitWhile(s.calls[hydrogen] < 2*c.Mark || s.calls[oxygen] < c.Mark, waitsForMix.ID,
				"molecule %d lacks atoms: %d Hydrogen and %d Oxygen calls have been made", c.Mark, s.calls[hydrogen], s.calls[oxygen])
			c.WaitWhile(s.bonds[element] == atomsToWater[element]*c.Mark, keepsApart.ID, "molecule %d has its %s already", c.Mark, name)
			c.WaitWhile(s.ended < 3*made, keepsApart.ID, "a bond of molecule %d is still running", made)
			c.Must(true, scene.Progress, "the atoms for molecule %d are there", c.Mark)
			s.bonds[element]++
		},
		Exit: func(s *water, _ *call) { s.ended++ },
		End: func(s *water, c *call) {
			c.WaitWhile(c.Mark == 0, bondsOnce.ID, "it has not run its bond")
			c.MayWait(s.ended < 3*c.Mark)
			c.Must(true, scene.Progress, "its molecule is made")
		},
	}
}

// H2O is the suite for building water.
func H2O(factory func() Water) {
	m := model.Model[Water, water]{
		New: factory, Faults: spurious.ID, Basics: "A.Hydrogen B.Oxygen C.Hydrogen",
		Ops: []model.Op[Water, water]{atom("Hydrogen", hydrogen, Water.Hydrogen), atom("Oxygen", oxygen, Water.Oxygen)},
	}
	suite.Declare(m.Suite("water", promises(waterBasics, keepsApart, waitsForMix, bondsOnce, suite.Progress, suite.Sleeps, spurious)...))
}
