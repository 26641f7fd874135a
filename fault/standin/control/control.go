// Package control stands in for the kit's control, in code that is under the scheduler already.
package control

import (
	"fmt"
	gotesting "testing"

	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/fault/standin/testing"
	"github.com/synclab-kit/synclab/stress"
)

// T stands in for control.T.
type T interface {
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
	FailNow()
	Logf(format string, args ...any)
	Pick(n int) int
	Settle()
}

type tester struct{ gotesting.TB }

func (tester) Pick(n int) int {
	u := stress.Current()
	picked := u.Pick(n)
	if u.Tracing() {
		u.Note(fmt.Sprintf("Pick(%d) = %d", n, picked))
	}
	return picked
}

func (tester) Settle() { testing.Settle() }

// Run plays the scenario as a part of the test.
func Run(t gotesting.TB, scenario func(t T), _ ...Option) { scenario(tester{t}) }

// Check is refused: its caller wants the outcome of a whole search.
func Check(func(t T), ...Option) error {
	refuse.Now("control.Check makes a search of its own")
	return nil
}

// Option changes nothing, since the search is under way.
type Option struct{}

// Schedules returns an Option.
func Schedules(int) Option { return Option{} }

// LateTimers returns an Option.
func LateTimers() Option { return Option{} }

// AllowLeaks returns an Option.
func AllowLeaks() Option { return Option{} }

// Failure stands in for control.Failure.
type Failure struct{ Kind, Message, Trace, Replay string }

func (f *Failure) Error() string { return f.Kind + ": " + f.Message }
