package spec

import (
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

var (
	othersRun    = suite.Promise{ID: "others-run", Name: "lets other threads run while the lock is held"}
	interruptsOn = suite.Promise{ID: "interrupts-on", Name: "has interrupts on again at every return"}
)

// InterruptLock is the suite for a lock on one processor, built by disabling
// interrupts. It runs only under the scheduler.
func InterruptLock(factory func() Lock) {
	m := lockModel(factory)
	m.Returned = expectInterruptsOn
	declareSimulated(m.Suite("interrupt lock", promises(lockBasics, exclusion, othersRun, interruptsOn, suite.Progress, suite.Sleeps)...))
}

// declareSimulated keeps a suite out of native runs, which have neither interrupts nor priorities.
func declareSimulated(s suite.Suite) {
	for i := range s.Scenes {
		s.Scenes[i].Exact = true
	}
	suite.Declare(s)
}

func expectInterruptsOn(_ Lock, c *call) {
	t := c.Thread
	if t.Scheduler().Interrupts() {
		return
	}
	t.Reportf(interruptsOn.ID, stress.Invariant, "%v's %s returns with interrupts still off", t, c.Name)
	if c.Name == "Lock" {
		// They stay off, since exclusion may rest on that.
		t.Reportf(othersRun.ID, stress.Invariant, "%v's Lock leaves interrupts off, so no other thread can run while it holds the lock", t)
	} else {
		t.Scheduler().SetInterrupts(true) // or the next call would be blamed for this one
	}
}
