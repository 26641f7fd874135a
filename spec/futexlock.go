package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

var noFutexCall = suite.Promise{ID: "uncontended", Name: "makes no futex call without contention"}

// FutexLock is the suite for a lock whose waiters sleep on a futex.
func FutexLock(factory func() Lock) {
	m := lockModel(factory)
	m.Returned = expectNoFutexCall
	wakes := suite.Promise{ID: scene.Progress, Name: "wakes every sleeper"}
	suite.Declare(m.Suite("futex lock", promises(lockBasics, exclusion, wakes, suite.Sleeps, spurious, noFutexCall)...))
}

func expectNoFutexCall[I any](_ I, c *call) {
	if t := c.Thread.Scheduler(); t != nil && !c.Contended && t.Total(stress.FutexCalls) > 0 {
		c.Thread.Reportf(noFutexCall.ID, stress.Cost, "%v's %s makes a futex call, though no thread has ever had to wait", c.Thread, c.Name)
	}
}
