package stress

import (
	"slices"
	"sync"
)

// exploring makes searches take turns, since code under test finds its thread
// through one variable.
var exploring sync.Mutex

// Scenario is something to run on many schedules.
type Scenario struct {
	// Program describes the code under test. It may be nil.
	Program *Program
	// Body is the main thread, and a schedule ends when it returns. It must do
	// the same whenever the scheduler does.
	Body func(main *Thread)
	Seed int64

	// Exhaustive is the most schedules to try in order, fewest preemptions first.
	Exhaustive int
	// Samples is the most schedules to draw at random after those.
	Samples int
	// Steps bounds the work of the whole search; 0 means 1,000 a schedule.
	Steps int
	// Longest, if set, is the work after which a schedule ends with no verdict: at the next
	// return of a call, or a little later if several threads are spinning.
	Longest int
	// Faults is the most faults to inject into one schedule.
	Faults int
	// Timing says when timers may fire.
	Timing Timing
	// FirstOnly ends the search at the first failure.
	FirstOnly bool
	// Unshrunk leaves the schedules of failures as they were found.
	Unshrunk bool
	// Pulse, if set, is called each time that some millions of steps are done, also within a schedule.
	Pulse func()
	// From, if set, is a schedule to try before any other.
	From Schedule
	// Samplers replaces the usual mix of random strategies.
	Samplers []Strategy
	// Vary, if set, is called before each sample with its number, from 0, and reports whether
	// there is one. Body may then do something else, so it needs Unshrunk, and no Exhaustive.
	Vary func(sample int) bool

	// Calls, if set, is how many paid choices the search may make for idle threads; see
	// [Thread.Offer]. It then tries every schedule as far as Steps allows, and draws none.
	Calls int
	// Progress, if set, is told as often, between schedules, how much of Steps is spent.
	Progress func(work int)
	// Without turns reductions off.
	Without Reduction
}

// Strategy names a way to pick schedules.
type Strategy string

// The strategies.
const (
	Exhaustive Strategy = "exhaustive"
	PCT        Strategy = "pct"
	POS        Strategy = "pos"
	Walk       Strategy = "random"
	Proof      Strategy = "proof"
	// Steady leaves every decision to the default policy.
	Steady Strategy = "steady"
)

// Failure is a finding with the schedule that leads to it. Those from Explore
// need Explain for their message and trace.
type Failure struct {
	Finding
	Schedule Schedule
	Trace    Trace
	// Faulted says that the schedule has an injected fault in it.
	Faulted bool
	// FoundAt counts the schedules up to the first that broke the promise.
	FoundAt int
	FoundBy Strategy
	// Sample is what Vary was last given before Schedule ran.
	Sample int

	length int
}

// Report is the outcome of a search.
type Report struct {
	// Failures has, for each broken promise, the shortest schedule found, and
	// apart from it the shortest with injected faults.
	Failures  []Failure
	Schedules int
	Steps     int
	// Work is what was spent of Scenario.Steps.
	Work int
	// Reached are the Blocks of the Program that some schedule came to.
	Reached []int
	// All Covered schedules with up to Preemptions preemptions were tried.
	// Preemptions is -1 if not even those with none were.
	Covered, Preemptions int
	// No schedule with up to Proven of the scenario's Calls has a failure. States is how many the search told apart.
	Proven, States int
}

const pulseWork = 2_000_000

// search is an exploration under way.
type search struct {
	*run
	Report
	sample int
}

// Explore runs a scenario on many schedules. The same scenario gives the same report.
func Explore(sc Scenario) Report {
	exploring.Lock()
	defer exploring.Unlock()
	if sc.Steps == 0 {
		sc.Steps = 1000 * (sc.Exhaustive + sc.Samples)
	}
	s := search{run: newRun(&sc), Report: Report{Preemptions: -1}}
	defer s.close()
	if sc.From != nil {
		s.try(newReplay(sc.From), Steady)
	}
	if sc.Calls > 0 {
		s.prove()
	} else if sc.Exhaustive == 0 || !s.exhaust() {
		s.draw()
	}
	if !sc.Unshrunk {
		for i, f := range s.Failures {
			s.Failures[i] = s.shrink(f)
		}
	}
	s.Reached = s.everReached()
	return s.Report
}

func (s *search) ended() bool { return s.scenario.FirstOnly && len(s.Failures) > 0 }

// exhaust reports whether it left no schedule untried.
func (s *search) exhaust() bool {
	sc := s.scenario
	budget := sc.Steps / (sc.Exhaustive + sc.Samples) * sc.Exhaustive
	e := newExhaustive(sc.Exhaustive)
	for e.advance() && s.Schedules < sc.Exhaustive && !s.ended() && (s.Work <= budget || s.Schedules == 0) {
		racy := s.racySites
		s.try(e, Exhaustive)
		if s.racySites > racy {
			// There are new places to preempt, in the schedules already tried too.
			e = newExhaustive(sc.Exhaustive - s.Schedules)
		}
	}
	s.Preemptions, s.Covered = e.covered()
	return e.complete()
}

func (s *search) draw() {
	sc := s.scenario
	names := sc.Samplers
	if names == nil {
		names = []Strategy{POS, Walk, PCT, POS, Walk}
	}
	seeds := random(sc.Seed)
	samplers := map[Strategy]strategy{
		PCT:  &pct{sampler: sampler{random: random(seeds.next())}},
		POS:  &pos{sampler: sampler{random: random(seeds.next())}},
		Walk: &walk{sampler: sampler{random: random(seeds.next())}},

		Steady: steady{},
	}
	for i := 0; i < sc.Samples && !s.ended() && s.Work <= sc.Steps; i++ {
		if s.sample = i; sc.Vary != nil && !sc.Vary(i) {
			return
		}
		name := names[i%len(names)]
		s.try(samplers[name], name)
	}
}

// try runs one schedule, and keeps what it found if that is new or shorter.
func (s *search) try(st strategy, name Strategy) {
	s.execute(st, nil)
	s.Schedules++
	s.Steps += s.steps
	if s.scenario.Progress != nil && (s.Work+s.work)/pulseWork > s.Work/pulseWork {
		s.scenario.Progress(s.Work)
	}
	s.Work += s.work
	for _, f := range s.findings {
		i := slices.IndexFunc(s.Failures, func(old Failure) bool { return old.Promise == f.Promise && old.Faulted == f.faulted })
		switch {
		case i < 0:
			first := s.failure(f)
			first.FoundAt, first.FoundBy, first.Sample = s.Schedules, name, s.sample
			s.Failures = append(s.Failures, first)
		case f.length < s.Failures[i].length:
			shorter := s.failure(f)
			shorter.FoundAt, shorter.FoundBy, shorter.Sample = s.Failures[i].FoundAt, s.Failures[i].FoundBy, s.sample
			s.Failures[i] = shorter
		}
	}
}

func (r *run) failure(f found) Failure {
	return Failure{Finding: f.Finding, Schedule: slices.Clone(r.deviations[:f.deviations]), Faulted: f.faulted, length: f.length}
}
