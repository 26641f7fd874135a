package testing

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/stress"
)

// Endless is the kind of finding for a schedule that has used up its steps.
const Endless stress.Kind = "endless"

const (
	// MostRepeats is how many steps a schedule may take in which no goroutine reaches a new line.
	MostRepeats = 3_000_000
	// settleRepeats is the same for a wait until the others are blocked, which then ends.
	settleRepeats = 200_000
	// parting repeats are what a goroutine is left to make when the test has ended.
	parting = 64
)

// Test is a top-level test, and how to judge it.
type Test struct {
	Name string
	// Func is nil to judge Init alone.
	Func func(*T)
	// InitApart leaves a race in Init to such a Test, so that it is reported once.
	InitApart bool
	// Init starts every schedule. Main is the package's TestMain, or nil.
	Init func()
	Main func(*M)
	// Before are tests to run first, for what they leave behind. They are not judged.
	Before []InternalTest
	// Subtests has a pattern for each level of subtests, as go test -run does.
	Subtests []*regexp.Regexp
	// Leaks makes it a failure to leave a goroutine behind.
	Leaks bool
}

// Outcome has remarks on a schedule that did not fail.
type Outcome struct{ Skipped, Left, Unchecked string }

// play is one schedule of a Test.
type play struct {
	Test
	outcome *Outcome
	main    *stress.Thread
	threads []*stress.Thread // of the test and its subtests
	top     *T
	helpers map[string]bool
	// guessed says that the test has been told a number of allocations.
	guessed bool

	// older are the goroutines that the packages started. They are not the test's to end.
	older    []*stress.Thread
	settling []*stress.Thread
	ending   bool
	over     bool
}

var playing stress.Local[*play]

// Play is the body of a scenario. The test has a thread of its own, so that main can see it get stuck.
func (test Test) Play(main *stress.Thread, outcome *Outcome) {
	p := &play{Test: test, outcome: outcome, main: main, helpers: map[string]bool{}}
	*playing.Get(main) = p
	name := "test"
	if p.Main != nil && p.Func != nil {
		name = "TestMain"
	}
	p.threads = append(p.threads, main.Spawn(name, p.begin))
	for {
		if len(p.settling) == 0 && main.Settle(MostRepeats) {
			p.stuck()
		}
		if p.ending {
			p.ending = false
			p.account()
		} else {
			p.rest(settleRepeats)
		}
		for _, u := range p.settling {
			main.Unpark(u)
		}
		p.settling = nil
	}
}

func (p *play) begin() {
	u := stress.Current()
	defer func() {
		if v := recover(); v != nil && !stress.Unwinding(v) {
			panic(v)
		}
		u.Finish()
	}()
	u.Coast(true) // the search is for the test
	p.Init()
	u.Coast(false)
	if p.Func == nil {
		return
	}
	if u.BeginTrace(); p.InitApart {
		u.ForgiveRaces()
	}
	if p.Main == nil {
		p.runTop(func(t *T) { t.run(p.Func) })
		return
	}
	p.outcome.Skipped = "skipped: TestMain does not run it"
	p.Main(&M{p})
}

// M stands in for testing.M.
type M struct{ play *play }

// Run runs the one test of this schedule. If that fails, Run does not return.
func (m *M) Run() (code int) {
	p := m.play
	if p.top == nil {
		p.outcome.Skipped = ""
		p.runTop(func(t *T) { t.start("test", p.Func) })
	}
	return 0
}

func (p *play) runTop(run func(*T)) {
	u := stress.Current()
	if len(p.Before) > 0 {
		u.Coast(true)
		refuse.Locally(u, func() { RunTests(nil, p.Before) })
		u.Coast(false)
		u.ForgiveRaces()
	}
	p.older, p.top = u.Goroutines(), &T{play: p, name: p.Name}
	run(p.top)
	if p.over = true; len(p.left()) > 0 {
		p.ending = true
		Settle()
	}
	refuse.Quietly(u)
}

// Settle waits until no other goroutine can move. It orders no memory.
func Settle() {
	u := stress.Current()
	p := *playing.Get(u)
	p.settling = append(p.settling, u)
	u.Unpark(p.main)
	u.Park("for the others to settle")
}

// rest is Settle for main. Timers that are not early do not fire meanwhile.
func (p *play) rest(repeats int) {
	p.main.PauseTimers(true)
	for quiet := false; !quiet; {
		quiet = p.main.Settle(repeats)
	}
	p.main.PauseTimers(false)
	p.main.Yield() // this is progress, so that spinners get new patience
}

func (p *play) left() []*stress.Thread {
	return slices.DeleteFunc(p.main.Goroutines(), func(u *stress.Thread) bool { return slices.Contains(p.older, u) })
}

// account lets the test's goroutines come to their ends, and reports one that does not.
func (p *play) account() {
	p.rest(parting)
	// A package's ticker goes on for ever, so look now and then whether the wait is over.
	for repeats := parting; p.Leaks && len(p.left()) > 0 && repeats < 4*MostRepeats; repeats *= 4 {
		if p.main.Settle(min(repeats, MostRepeats)); !p.main.Stirring() {
			break
		}
	}
	left := p.left()
	if len(left) == 0 {
		return
	}
	origin := left[0].Origin()
	if p.Leaks {
		p.main.Fail(stress.Finding{
			Promise: "no-leak", Kind: stress.Leak, Site: origin,
			Message: fmt.Sprintf("%s after the test has ended; it was started at %s:%d", left[0].Waiting(), origin.File, origin.Line),
		})
	}
	if p.outcome.Left == "" {
		p.outcome.Left = fmt.Sprintf("a goroutine started at %s:%d is left when the test ends", origin.File, origin.Line)
	}
}

// stuck reports a test that does not end. The innermost subtest is named first.
func (p *play) stuck() {
	if p.over {
		p.main.Finish()
	}
	var waiting []*stress.Thread
	for _, u := range slices.Backward(p.threads) {
		if !u.Done() {
			waiting = append(waiting, u)
		}
	}
	f := p.main.Stuck(stress.Progress, append(waiting, p.left()...)...)
	if p.main.Stirring() {
		f.Kind = Endless
	}
	p.main.Fail(f)
}
