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
	"strconv"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// The promises that every suite makes besides those of package suite.
var (
	twoInstances = suite.Promise{ID: "two-instances", Name: "keeps each of two instances apart"}
	longAndWide  = suite.Promise{ID: "long-and-wide", Name: "holds past 1,000 operations and with 40 threads"}
	spurious     = suite.Promise{ID: "spurious-wakeups", Name: "survives a wait that returns for no reason"}
	noFutexCall  = suite.Promise{ID: "uncontended", Name: "makes no futex call without contention"}
)

const (
	// wide is the number of threads in a wide scene, and long that of operations in a long one.
	wide = 40
	long = 1100
	// longSchedules is the budget of such a scene.
	longSchedules = 16
)

// common returns the promises that close the list of every suite.
func common() []suite.Promise {
	return []suite.Promise{suite.NoRace, twoInstances, longAndWide, suite.NoLeak}
}

// play is the body of a scene.
type play = func(t *scene.Thread)

// count words a number of things, as in "1 item" and "2 items".
func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return strconv.Itoa(n) + " " + thing + "s"
}

// label names a method of the n-th of two instances in a trace; n is 0 for an only one.
func label(n int, method string) string {
	if n == 0 {
		return method
	}
	return [...]string{1: "first.", 2: "second."}[n] + method
}
