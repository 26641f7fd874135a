package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

var spinsQuietly = suite.Promise{ID: "quiet-waiting", Name: "waits without writing while the lock stays held"}

// SpinLock is the suite for a lock whose waiters spin.
func SpinLock(factory func() Lock) {
	m := lockModel(factory)
	s := m.Suite("spin lock", promises(lockBasics, exclusion, suite.Progress, spinsQuietly)...)
	// A long look at every run would leave time for few of them, and a short one misses rare writes.
	often := m.Watch("waiters that write", spinsQuietly.ID, func(t *scene.Thread, waiters []*scene.Thread) {
		if writesWithin(t, 200) {
			expectQuiet(t, waiters)
		}
	})
	rarely := m.Watch("waiters that write rarely", spinsQuietly.ID, expectQuiet)
	rarely.Schedules = 12
	s.Spins, s.Scenes = true, append(s.Scenes, often, rarely)
	suite.Declare(s)
}

// expectQuiet allows waiters any burst of writes that ends. Each stretch that it watches
// is longer than all before it, so a pause that doubles cannot span one.
func expectQuiet(t *scene.Thread, waiters []*scene.Thread) {
	shares := max(1, len(waiters)/3) // a crowd has spun for long already
	writesWithin(t, shares*20_000)
	if !writesWithin(t, shares*50_000) {
		return
	}
	before := make([]int, len(waiters))
	for i, u := range waiters {
		before[i] = u.Scheduler().Counted(stress.AtomicWrites)
	}
	writesWithin(t, shares*125_000)
	for i, u := range waiters {
		if u := u.Scheduler(); u.Calling() == "Lock" && u.Counted(stress.AtomicWrites) > before[i] {
			t.Scheduler().Report(stress.Finding{
				Promise: spinsQuietly.ID, Kind: stress.Cost, Site: u.Place(),
				Message: u.Name() + " keeps writing to memory in Lock while the lock stays held: a swap or compare-and-swap is a write even when it fails",
			})
		}
	}
}

// writesWithin lets waiters spin until they have repeated so many steps in all, and
// reports whether they wrote meanwhile.
func writesWithin(t *scene.Thread, steps int) bool {
	main := t.Scheduler()
	before := main.Total(stress.AtomicWrites)
	main.Settle(steps)
	return main.Total(stress.AtomicWrites) > before
}
