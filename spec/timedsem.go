package spec

import (
	"time"

	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/suite"
)

// PatientSemaphore is a CountingSemaphore whose callers may give up.
type PatientSemaphore interface {
	CountingSemaphore
	// TryP takes a permit and returns true, or takes none and returns false, no sooner than d
	// after the call. d is above 0.
	TryP(d time.Duration) bool
}

var timesOut = suite.Promise{ID: "time-out", Name: "makes TryP give up once its time has passed, and not before"}

// TimedSemaphore is the suite for a counting semaphore with a time-out.
func TimedSemaphore(factory func(n int) PatientSemaphore) {
	m := semaphoreModel(factory)
	try := m.Ops[0]
	try.Name, try.Args, try.Audit, try.Expiry = "TryP", []model.Arg{model.Timeout}, false, timesOut.ID
	try.Call = func(s PatientSemaphore, c *call) { c.Result = model.Bool(s.TryP(c.Timeout())) }
	try.GiveUp = func(s *semaphore, _ *call) { s.asking-- }
	m.Ops, m.Basics = append(m.Ops, try), m.Basics+" A.V A.TryP"
	suite.Declare(m.Suite("semaphore with a time-out", promises(semaphoreBasics, permits, keepsEveryV, wakesWaiters, timesOut, suite.Sleeps, spurious)...))
}
