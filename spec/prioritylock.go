package spec

import (
	"slices"
	"sync"

	"github.com/synclab-kit/synclab/spec/internal/priority"
	"github.com/synclab-kit/synclab/spec/suite"
)

var (
	highestFirst = suite.Promise{ID: priority.HighestFirst, Name: "gives the lock to the highest waiter"}
	noInversion  = suite.Promise{ID: priority.NoInversion, Name: "lets no middle thread delay a high one behind a low holder"}
	lockChains   = suite.Promise{ID: priority.Chains, Name: "lets no middle thread delay a high one through a chain of locks"}
)

// PriorityLock is the suite for a lock under strict priorities. It runs only under the
// scheduler.
func PriorityLock(factory func() Lock) {
	s := lockModel(factory).Suite("priority lock", promises(lockBasics, exclusion, suite.Progress, suite.Sleeps, highestFirst, noInversion, lockChains)...)
	// The model's threads are all equal, and these are not. They go before the variations.
	plain := slices.IndexFunc(s.Scenes, func(sc suite.Scene) bool { return sc.Variation })
	s.Scenes = slices.Insert(s.Scenes, plain, priority.Scenes(func() sync.Locker { return factory() })...)
	declareSimulated(s)
}
