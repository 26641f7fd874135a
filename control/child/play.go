package child

import (
	"fmt"
	"strings"

	"github.com/synclab-kit/synclab/control"
	"github.com/synclab-kit/synclab/stress"
)

const (
	assertions = "assertions"
	leaks      = "no-leak"
)

// tester is the control.T of one schedule.
type tester struct {
	settling []*stress.Thread
}

// play runs the scenario on a thread of its own, so that main can see it get stuck.
func play(main *stress.Thread, scenario func(control.T)) {
	t := &tester{}
	test := main.Spawn("test", func() { scenario(t) })
	for main.Settle(stress.LongPatience); len(t.settling) > 0; main.Settle(stress.LongPatience) {
		for _, u := range t.settling {
			main.Unpark(u)
		}
		t.settling = nil
		main.Yield() // this is progress, so that spinners get new patience
	}
	left := main.Goroutines()
	switch {
	case !test.Done():
		f := main.Stuck(stress.Progress, append(left, test)...)
		if f.Kind == stress.Livelock {
			f.Message += fmt.Sprintf("; a loop of %d steps counts as endless", stress.LongPatience)
		}
		main.Fail(f)
	case len(left) > 0:
		origin := left[0].Origin()
		main.Fail(stress.Finding{
			Promise: leaks, Kind: stress.Leak, Site: origin,
			Message: fmt.Sprintf("%s after the scenario has returned; it was started at %s:%d", left[0].Waiting(), origin.File, origin.Line),
		})
	}
}

func (t *tester) Errorf(format string, args ...any) {
	u := stress.Current()
	place := u.Place()
	message := fmt.Sprintf(format, args...)
	// The stack that testify puts first is that of the rewritten code.
	if _, rest, ok := strings.Cut(message, "\tError:"); ok {
		message = strings.TrimSpace(rest)
	} else if place.File != "" {
		message += fmt.Sprintf(" (%s:%d)", place.File, place.Line)
	}
	u.Report(stress.Finding{Promise: assertions, Kind: stress.Invariant, Message: message, Site: place})
}

func (t *tester) Fatalf(format string, args ...any) {
	t.Errorf(format, args...)
	stress.Current().Stop()
}

// FailNow adds nothing to an earlier failure, since a schedule keeps only the first.
func (t *tester) FailNow() { t.Fatalf("FailNow was called") }

func (t *tester) Logf(format string, args ...any) {
	if u := stress.Current(); u.Tracing() {
		u.Print(fmt.Sprintf(format, args...) + "\n")
	}
}

func (t *tester) Pick(n int) int {
	u := stress.Current()
	picked := u.Pick(n)
	if u.Tracing() {
		u.Note(fmt.Sprintf("Pick(%d) = %d", n, picked))
	}
	return picked
}

func (t *tester) Settle() {
	u := stress.Current()
	t.settling = append(t.settling, u)
	u.Park("for the others to settle")
}
