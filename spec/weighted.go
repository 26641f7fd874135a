package spec

import (
	"context"
	"math"

	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// WeightedSemaphore shares out a total weight n, first come, first served.
type WeightedSemaphore interface {
	// Acquire takes k, from 1 to n, and returns nil. Once ctx is done it may instead take
	// nothing, and return ctx.Err(). It sees what was written before the Release that made room for it.
	Acquire(ctx context.Context, k int64) error
	// Release gives back weight that is held.
	Release(k int64)
}

var (
	weightedBasics = suite.Promise{ID: suite.Basics, Name: "gives out its weight, then waits for a Release"}
	withinWeight   = suite.Promise{ID: "weight", Name: "never lets more be held than it has"}
	inOrder        = suite.Promise{ID: "order", Name: "lets no later call pass one that is waiting"}
	cancels        = suite.Promise{ID: "cancellation", Name: "gives up when a context ends, and only then"}
)

type weights struct{ total, held int }

func (s *weights) acquire(c *call) {
	room := s.total - s.held
	c.WaitWhile(c.Arg2 > room, withinWeight.ID, "%d of %d are held", s.held, s.total)
	left := room - c.Arg2
	for o := range c.Inside {
		if o.Name != "Acquire" {
			continue
		}
		// Those ahead of it must have been admitted, though they may not have returned.
		if o.BlockedBefore(c) && !o.Expired() && left >= 0 {
			left -= o.Arg2
			c.GiveWay(left < 0, inOrder.ID, "%v has waited longer, for %d", o.Thread, o.Arg2)
		}
		// Of calls that were made together, any may be the oldest.
		c.MayWait(o.Arg2 > room && !c.BlockedBefore(o))
	}
	c.Must(true, scene.Progress, "there is room for it")
	// Whose Release made room is sure only for a call that needs all of them.
	if s.held += c.Arg2; c.Arg2 == s.total {
		c.Writes(0)
	}
}

// Weighted is the suite for a weighted semaphore with cancellation.
func Weighted(factory func(n int64) WeightedSemaphore) {
	m := model.Model[WeightedSemaphore, weights]{
		NewSized: func(n int) WeightedSemaphore { return factory(int64(n)) },
		Least:    1, Most: math.MaxInt, Faults: spurious.ID,
		Start:  func(n int) weights { return weights{total: n} },
		Basics: "New(2) A.Acquire(0,1) B.Acquire A.-",
		Ops: []model.Op[WeightedSemaphore, weights]{{
			Name: "Acquire", Undo: "Release", Audit: true, Expiry: cancels.ID,
			Args: []model.Arg{model.Context, model.Range(func(n int) (int, int) { return 1, n })},
			Call: func(w WeightedSemaphore, c *call) { c.Result = model.Error(w.Acquire(c.Context(), int64(c.Arg2))) },
			End:  (*weights).acquire,
		}, {
			Name: "Release",
			Call: func(w WeightedSemaphore, c *call) { w.Release(int64(c.Arg2)) },
			Begin: func(s *weights, c *call) {
				s.held -= c.Arg2
				c.Reads(0)
			},
			End: func(s *weights, c *call) { c.MayWait(s.held > 0) },
		}},
	}
	suite.Declare(m.Suite("weighted semaphore", promises(weightedBasics, withinWeight, suite.Progress, inOrder, cancels, suite.Sleeps, spurious)...))
}
