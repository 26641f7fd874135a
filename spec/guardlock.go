package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

var lockInOrder = suite.Promise{ID: "arrival-order", Name: "hands the lock over in arrival order"}

// GuardLock is the suite for a lock whose queue of sleepers is guarded by a spin lock.
func GuardLock(factory func() Lock) {
	m := lockModel(factory)
	m.Ops[0].End = and(m.Ops[0].End, func(_ *lock, c *call) {
		first, found := c.Other(func(o *call) bool { return isBlockedIn("Lock", o) && o.Times().Blocked < c.Times().Began })
		c.GiveWay(found, lockInOrder.ID, "%v was already waiting when it was called", first.Thread)
	})
	suite.Declare(m.Suite("guard lock", promises(
		lockBasics, exclusion, suite.Promise{ID: scene.Progress, Name: "loses no wake-up"},
		suite.Promise{ID: scene.Sleeps, Name: "spins only for the guard, and sleeps for the lock"}, lockInOrder,
	)...))
}
