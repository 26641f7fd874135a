// Package spec declares the interface of each assignment, and the Ginkgo suite that
// grades any implementation of it. A suite is a function of a factory:
//
//	var _ = Describe("my buffer", func() {
//		spec.Buffer(func(capacity int) spec.BlockingQueue { return mine.New(capacity) })
//	})
//
// Called like that it runs on real goroutines. The grader runs the same suites under
// its scheduler. If an instance has a Close method, the suite calls it last.
package spec

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/suite"
)

// call is what the functions of every model take.
type call = model.Call

var spurious = suite.Promise{ID: "spurious-wakeups", Name: "survives a wait that returns for no reason"}

// promises adds those that close the list of every suite.
func promises(own ...suite.Promise) []suite.Promise {
	return slices.Concat(own, []suite.Promise{suite.NoRace, suite.TwoInstances, suite.LongAndWide, suite.NoLeak})
}

// and returns a function of a model that does what two do.
func and[S any](first, second func(*S, *call)) func(*S, *call) {
	return func(s *S, c *call) {
		first(s, c)
		second(s, c)
	}
}

func isBlockedIn(method string, c *call) bool {
	return c.Name == method && c.Times().Blocked > 0 && !hasReturned(c)
}

func hasReturned(c *call) bool { return c.Times().Returned > 0 }
