package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Lock is mutual exclusion. It starts out free.
type Lock interface {
	// Lock returns once the caller is the only holder. It sees what was written
	// before every earlier Unlock.
	Lock()
	// Unlock is called by the holder, and frees the lock.
	Unlock()
}

var (
	lockBasics = suite.Promise{ID: suite.Basics, Name: "locks, keeps a second thread out, and unlocks"}
	exclusion  = suite.Promise{ID: "exclusion", Name: "lets one thread in at a time"}
)

type lock struct{ holder *scene.Thread }

func lockModel(factory func() Lock) model.Model[Lock, lock] {
	return model.Model[Lock, lock]{
		New: factory, Faults: spurious.ID,
		Basics: "A.Lock A.Lock A.Lock B.Lock A.-",
		Ops: []model.Op[Lock, lock]{{
			Name: "Lock", Undo: "Unlock",
			Call: func(l Lock, _ *call) { l.Lock() },
			End: func(s *lock, c *call) {
				c.WaitWhile(s.holder != nil, exclusion.ID, "%v holds the lock", s.holder)
				c.Must(true, scene.Progress, "nobody holds the lock")
				s.holder = c.Thread
				c.Writes(0)
			},
		}, {
			Name: "Unlock",
			Call: func(l Lock, _ *call) { l.Unlock() },
			Begin: func(s *lock, c *call) {
				s.holder = nil
				c.Writes(0)
			},
			// Calls need return only if holders unlock.
			End: func(s *lock, c *call) { c.MayWait(s.holder != nil) },
		}},
	}
}
