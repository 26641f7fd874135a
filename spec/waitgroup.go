package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Group counts work that is not done. The count leaves 0 only while no Wait is under way.
type Group interface {
	// Add adds delta to the count, and panics if that would make it negative.
	Add(delta int)
	// Done is Add(-1).
	Done()
	// Wait returns once the count is 0. It sees what was written before each call that led there.
	Wait()
}

var (
	groupBasics   = suite.Promise{ID: suite.Basics, Name: "holds a Wait from an Add until its Done"}
	waitsForZero  = suite.Promise{ID: "waits", Name: "lets Wait return only when the count is 0"}
	usableAgain   = suite.Promise{ID: "reusable", Name: "works again after the count has been 0"}
	refusesExcess = suite.Promise{ID: "negative", Name: "panics when the count would be negative"}
)

type group struct {
	// count has the increments that have returned, and the decrements that have begun.
	count                   int
	adding, taking, waiting int // calls under way
	// The decrements of this round are those from first up to next.
	first, next int
	reused      bool
}

const (
	mostDelta = 70_000
	// recentDones are the decrements of a round whose writes a Wait looks at, besides the first.
	recentDones = 40
)

// increment is a call that adds an amount to the count. Even one of 0 never meets a Wait at a count
// of 0, where sync.WaitGroup may take it for a second end of the round.
func increment(name string, args []model.Arg, invoke func(Group, *call)) model.Op[Group, group] {
	return model.Op[Group, group]{
		Name: name, Args: args, Call: invoke,
		Allowed: func(s group, _ *call) bool { return s.count > 0 && s.count < 1<<30 || s.count == 0 && s.waiting == 0 },
		Begin:   func(s *group, _ *call) { s.adding++ },
		End: func(s *group, c *call) {
			// Only now is it known whether a decrement that overlaps it may have ended the round.
			if s.count == 0 {
				s.first, s.reused = s.next, s.next > 0
			}
			s.neverWaits(c)
			s.count, s.adding = s.count+c.Arg, s.adding-1
		},
	}
}

// decrement is a call that takes an amount off the count. An excessive one takes more than there is.
func decrement(name string, excessive bool, args []model.Arg, invoke func(Group, *call)) model.Op[Group, group] {
	amount := func(c *call) int {
		if len(args) == 0 {
			return 1
		}
		return -c.Arg
	}
	return model.Op[Group, group]{
		Name: name, Args: args, Call: invoke, Rare: excessive,
		Allowed: func(s group, c *call) bool {
			left := s.count - amount(c)
			if excessive {
				return left < 0 && s.count >= 0 && s.adding+s.taking == 0
			}
			return left > 0 || left == 0 && (s.adding == 0 || s.waiting == 0)
		},
		Begin: func(s *group, c *call) {
			s.count, s.taking = s.count-amount(c), s.taking+1
			c.Panics(excessive, refusesExcess.ID, "it makes the count %d", s.count)
			c.Writes(s.next)
			s.next++
		},
		End: func(s *group, c *call) {
			s.neverWaits(c)
			s.taking--
			c.Void(excessive)
		},
	}
}

// WaitGroup is the suite for a wait group.
func WaitGroup(factory func() Group) {
	add, done := func(g Group, c *call) { g.Add(c.Arg) }, func(g Group, _ *call) { g.Done() }
	upTo := func(first, last int) []model.Arg {
		return []model.Arg{model.Range(func(int) (int, int) { return first, last })}
	}
	m := model.Model[Group, group]{
		New: factory, Basics: "A.Add(0) B.Wait A.Done",
		Ops: []model.Op[Group, group]{increment("Add", upTo(1, mostDelta), add), {
			Name: "Wait", Call: func(g Group, _ *call) { g.Wait() },
			Allowed: func(s group, _ *call) bool { return s.count > 0 || s.count == 0 && s.adding == 0 },
			Begin:   func(s *group, _ *call) { s.waiting++ },
			End:     (*group).wait,
		},
			decrement("Done", false, nil, done), decrement("Add/negative", false, upTo(-1, -mostDelta), add), increment("Add/zero", upTo(0, 0), add),
			decrement("Done/excessive", true, nil, done), decrement("Add/excessive", true, upTo(-2, -mostDelta), add),
		},
	}
	suite.Declare(m.Suite("wait group", promises(groupBasics, waitsForZero, suite.Progress, usableAgain, refusesExcess, suite.Sleeps)...))
}

func (s *group) neverWaits(c *call) {
	c.Must(s.reused, model.Either(usableAgain.ID, scene.Progress), "it never has to wait")
	c.Must(true, scene.Progress, "it never has to wait")
}

func (s *group) wait(c *call) {
	c.WaitWhile(s.count > 0 && s.reused, model.Either(usableAgain.ID, waitsForZero.ID), "the count is %d", s.count)
	c.WaitWhile(s.count > 0, waitsForZero.ID, "the count is %d", s.count)
	c.Must(s.reused, model.Either(usableAgain.ID, scene.Progress), "the count is 0 again")
	c.Must(true, scene.Progress, "the count is 0")
	s.waiting--
	for n := s.first; n < s.next && s.count == 0; n = max(n+1, s.next-recentDones) {
		c.Reads(n)
	}
}
