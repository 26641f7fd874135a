package model

import (
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/spec/scene"
)

// In a world the search ends a context whenever the code looks at it. That leaves those that a
// thread is waiting for, and those of calls that cannot move. A thread of its own ends them.

func (in *instance) worthCancelling() []*Call {
	return slices.DeleteFunc(in.cancellable(), func(c *Call) bool {
		return !c.patience.lazy.Awaited() && !c.Thread.Scheduler().Waits()
	})
}

func (in *instance) startCanceller() {
	in.canceller = in.main.GoAs("canceller", func(t *scene.Thread) {
		s := t.Scheduler()
		for n := s.Await(); n >= 0; n = s.Await() {
			c := in.worthCancelling()[n]
			if s.Trail() != nil {
				fingerprint.Record(s.Trail(), c.patience.ctx)
			}
			if in.cancel(c); s.Trail() != nil {
				s.Trail().Cut(fingerprint.Mark{})
			}
			s.OfferAsMany(in.cancels)
		}
	})
	in.canceller.Scheduler().OfferAsMany(in.cancels)
}

func (in *instance) cancels() int { return len(in.worthCancelling()) }
