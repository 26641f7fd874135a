// Package control runs a scenario of your own, on a package of your own, under the
// scheduler, from go test. A scenario is ordinary Go:
//
//	func TestCounter(t *testing.T) {
//		control.Run(t, func(t control.T) {
//			var c Counter
//			var wg sync.WaitGroup
//			wg.Go(c.Add)
//			wg.Go(c.Add)
//			wg.Wait()
//			if c.Value() != 2 {
//				t.Fatalf("two calls of Add made %d", c.Value())
//			}
//		})
//	}
//
// It is run on thousands of schedules, always the same ones. It fails on a failed
// assertion, a data race, a deadlock, a livelock, a panic, or a goroutine that
// outlives it, and the failure shows a short schedule that leads there.
//
// The scenario, and the packages that it uses, are rewritten and built into a program
// of their own. So the go command must be at hand, and the scenario cannot use the
// local variables of its test; [T.Pick] stands in for a table of cases. Package
// variables are set afresh for each schedule. To run whole tests as they are, use the
// command grader explore.
//
// The package adds two flags to go test: -control.seed N samples other schedules, and
// -control.replay TOKEN runs only the one that a failure names.
package control

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/synclab-kit/synclab/control/internal/scenario"
	"github.com/synclab-kit/synclab/internal/grade/explore"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// T is what a scenario reports through, from any of its goroutines. It fits testify's
// assert and require.
type T interface {
	// Errorf fails the schedule.
	Errorf(format string, args ...any)
	// Fatalf fails the schedule, and ends it.
	Fatalf(format string, args ...any)
	// FailNow fails the schedule, if nothing has yet, and ends it.
	FailNow()
	// Logf adds a line to the trace of a failure.
	Logf(format string, args ...any)
	// Pick returns a number below n. The search tries each.
	Pick(n int) int
	// Settle waits until no other goroutine can move. It orders no memory.
	Settle()
}

// Option adjusts a search.
type Option struct {
	schedules                     int
	sized, lateTimers, allowLeaks bool
}

// Schedules sets the most schedules to try. The default is 10,000.
func Schedules(n int) Option { return Option{schedules: n, sized: true} }

// LateTimers lets time pass only when every goroutine is blocked, so that a time-out that
// guards the scenario does not fire. By default a timer may fire at any moment.
func LateTimers() Option { return Option{lateTimers: true} }

// AllowLeaks lets goroutines outlive the scenario. Those that a package starts as it is
// initialised always may.
func AllowLeaks() Option { return Option{allowLeaks: true} }

const defaultSchedules = 10_000

// Failure is a schedule on which a scenario fails.
type Failure struct {
	// Kind is invariant, data-race, deadlock, livelock, panic, leak or limit.
	Kind    string
	Message string
	// Trace is the timeline, with a column for each goroutine.
	Trace string
	// Replay is the token for -control.replay.
	Replay string
}

func (f *Failure) Error() string { return f.Kind + ": " + f.Message + "\n\n" + f.Trace }

var (
	seedFlag   = flag.Int64("control.seed", 1, "sample the schedules of scenarios with this `number`")
	replayFlag = flag.String("control.replay", "", "run only the schedule that this `token` names")
)

// Run searches the schedules of a scenario, and ends the test if one fails. It must be
// called by name from a _test.go file.
func Run(t testing.TB, scenario func(t T), options ...Option) {
	t.Helper()
	tried, err := search(t.Context(), scenario, options)
	if f, ok := errors.AsType[*Failure](err); ok {
		t.Fatalf("%v\nReplay: go test -run '%s' -control.replay %s", f, pattern(t.Name()), f.Replay)
	} else if err != nil {
		t.Fatal(err)
	}
	t.Log(tried)
}

// Check is Run without a test. The error is a [*Failure] if a schedule fails; any
// other says why the scenario could not be run.
func Check(scenario func(t T), options ...Option) error {
	_, err := search(context.Background(), scenario, options)
	return err
}

// search finds the scenario in the source of the caller of its caller.
func search(ctx context.Context, f func(T), options []Option) (tried string, err error) {
	s := wire.Search{Schedules: defaultSchedules, EarlyTimers: true, Leaks: true, Livelocks: true}
	for _, o := range options {
		if o.sized {
			s.Schedules = min(o.schedules, explore.MostSchedules)
		}
		s.EarlyTimers, s.Leaks = s.EarlyTimers && !o.lateTimers, s.Leaks && !o.allowLeaks
	}
	switch {
	case f == nil:
		return "", errors.New("control: the scenario is nil")
	case s.Schedules < 1:
		return "", fmt.Errorf("control: Schedules must be at least 1, not %d", s.Schedules)
	}
	_, file, line, _ := runtime.Caller(2)
	v, err := scenario.Run(ctx, scenario.Call{File: file, Line: line}, explore.Options{Search: s, Seed: *seedFlag, Replay: *replayFlag})
	switch {
	case err != nil:
		return "", fmt.Errorf("control: %w", err)
	case v.Failure != nil:
		if v.Note != "" {
			v.Failure.Trace += "\nNote: " + v.Note + "."
		}
		return "", &Failure{Kind: v.Failure.Kind, Message: strings.TrimSuffix(v.Failure.Message, "."), Trace: v.Failure.Trace, Replay: v.Failure.Replay}
	case v.Result != result.Pass:
		return "", fmt.Errorf("control: %s: %s", v.Result, v.Note)
	}
	tried = strings.TrimSuffix(fmt.Sprintf("no failure in %d schedules, %s", v.Schedules, v.Tried), ", ")
	return strings.TrimSuffix(tried+"; "+v.Note, "; "), nil
}

// pattern matches one test and no other, inside single quotes.
func pattern(name string) string {
	exact := "^" + strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^") + "$"
	return strings.ReplaceAll(exact, "'", ".")
}
