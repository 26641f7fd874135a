package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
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
	s := lockScenes{factory: factory, interrupts: expectInterruptsOn}
	scenes := s.all(
		suite.Scene{Name: "one thread alone", For: interruptsOn.ID, Play: s.contend(2), Schedules: 20},
		suite.Scene{Name: "two arrive while it is held", For: othersRun.ID, Play: s.queueUp(2, 2), Schedules: 1000},
		suite.Scene{Name: "one waits for a holder", For: scene.Sleeps, Play: s.queueUp(1, 1), Schedules: 500},
	)
	// Interrupts that are left off cost their own specs, and not the basics.
	scenes[0].Play = lockScenes{factory: factory, interrupts: mendInterrupts}.basics
	suite.Declare(suite.Suite{
		Name:     "interrupt lock",
		Promises: append([]suite.Promise{lockBasics, exclusion, othersRun, interruptsOn, suite.Progress, suite.Sleeps}, common()...),
		Scenes:   onSimulatedProcessor(scenes),
	})
}

// onSimulatedProcessor keeps scenes out of native runs, which have neither interrupts
// nor priorities.
func onSimulatedProcessor(scenes []suite.Scene) []suite.Scene {
	for i := range scenes {
		scenes[i].Exact = true
	}
	return scenes
}

func expectInterruptsOn(t *scene.Thread, method string) {
	if t.Scheduler().Interrupts() {
		return
	}
	if method == "Lock" {
		t.Reportf(othersRun.ID, stress.Invariant, "%s's Lock leaves interrupts off, so no other thread can run while it holds the lock", t.Name())
	}
	t.Reportf(interruptsOn.ID, stress.Invariant, "%s's %s returns with interrupts still off", t.Name(), method)
	mendInterrupts(t, method)
}

// mendInterrupts turns interrupts on, so that the next call is not blamed for this one.
// After Lock they stay off, since exclusion may rest on that.
func mendInterrupts(t *scene.Thread, method string) {
	if method != "Lock" {
		t.Scheduler().SetInterrupts(true)
	}
}
