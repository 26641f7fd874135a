package stress

import (
	"strconv"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// current is the running thread. Explorations take turns, so one is enough.
var current *Thread

// Current returns the running thread, or nil outside a schedule.
func Current() *Thread { return current }

type state uint8

const (
	active state = iota // running, ready, or waiting for a latch
	parked
	stalled
	frozen
	idling
	done
)

// Thread is one simulated goroutine. It is valid for one schedule. Methods
// that act must be called on the running thread; those that only look may be
// called on any.
type Thread struct {
	run  *run
	id   int // order of creation
	name string
	body func()
	co   *coroutine

	state state
	latch *Latch // the latch that the next step needs
	since int    // how often that latch had been taken when the wait began
	why   string // what a parked thread waits for
	light bool   // parked in a wait that may end for no reason
	woken bool   // the last park ended by Unpark

	site   int
	events uint32 // names this thread's decisions; see Deviation
	// credit skips the next preemption point. The thread has done nothing
	// visible since it was chosen, so stopping it there adds no behaviour.
	credit bool
	raced  bool // made a racy access while it had credit
	fuel   int
	burns  int

	call       string // the method it is inside, if any
	callSteps  int
	background bool // started by the code under test
	born       int  // site of the go statement
	priority   int
	assigned   int // the priority that the scenario gave it
	masked     bool
	freezable  bool
	counts     [counters]int
	forced     int // faults still to inject unasked
	leash      leash
	loses      bool
	unwinds    int

	offer offer
	trail fingerprint.Trail
	// unseen is about the last step, and glued is what it was as this one began.
	unseen, glued    bool
	burning, relocks bool
	shown            uint64          // the last view that gave it a number
	knows            fingerprint.Sum // the accesses that it is ordered after, in that view

	spin
	slot   int // index in vector clocks
	vector []uint32
}

// ID numbers threads in order of creation, from 0.
func (t *Thread) ID() int { return t.id }

// Name is the thread's name in traces.
func (t *Thread) Name() string {
	if t.name == "" {
		return "goroutine " + strconv.Itoa(t.id)
	}
	return t.name
}

// SetSite says where in the code under test the thread is.
func (t *Thread) SetSite(site int) { t.site = site }

// Site returns what SetSite last set.
func (t *Thread) Site() int { return t.site }

// Place describes where the thread is.
func (t *Thread) Place() Site { return t.run.program.site(t.site) }

// Where names a site for a message; see [Program.Where].
func (t *Thread) Where(s Site) string { return t.run.program.Where(s) }

// Done reports whether the thread has ended.
func (t *Thread) Done() bool { return t.state == done }

// Step is the preemption point before a synchronizing operation.
func (t *Thread) Step() {
	t.countStep()
	if t.credit {
		t.spendCredit()
		return
	}
	t.reschedule(preempting)
}

// spendCredit skips a preemption point, unless a racy access has been visible after all.
func (t *Thread) spendCredit() {
	t.credit = false
	t.events++
	if t.raced || t.run.everyAccess {
		t.raced = false
		t.offerAccess(t.site)
	}
}

func (t *Thread) countStep() {
	r := t.run
	t.checkOver()
	if t.leash.on {
		t.tug()
	}
	r.steps++
	t.callSteps++
	if r.proving {
		t.glued, t.unseen = t.unseen, false
		t.trail.Ints(stepMark)
	}
	t.fuel = fuelPerStep
	t.Work(1)
	t.noteStep()
	if t.freezable && !r.froze && (t.call != "" || t.background) && t.repeats < staleAfter && r.choose(t, faultChoice, 2) == 1 {
		t.freeze()
	}
}

// Park sleeps until another thread calls Unpark. why completes "waits ...",
// as in "for a signal". It is no step of its own: take one first.
func (t *Thread) Park(why string) {
	t.checkOver()
	t.why, t.woken = why, false
	t.parks++
	if t.run.proving && t != t.run.settler {
		t.trail.Ints(parkMark)
	}
	t.leave(parked)
	t.reschedule(yielding)
	t.credit = true
}

// ParkLightly is Park for a wait that may end for no reason. It reports
// whether Unpark ended it; if not, the caller leaves its own wait queue.
func (t *Thread) ParkLightly(why string) (woken bool) {
	t.light = true
	t.Park(why)
	t.light = false
	return t.woken
}

// Unpark lets u run again, and does nothing if it is not parked. It orders no
// memory: pair it with Release and Acquire where the primitive does.
func (t *Thread) Unpark(u *Thread) {
	if u.woken = true; t.run.trace != nil && u.tracked().asleep != nil {
		t.LogWake(u)
	}
	if u.state == parked {
		t.run.activate(u)
	}
}

// Parked reports whether t is inside Park, and has not been woken.
func (t *Thread) Parked() bool { return t.state == parked }

// Disturb may end, as an injected fault, one wait that can end for no reason.
// It reports whether it did.
func (t *Thread) Disturb() bool {
	if t.run.scenario.Calls > 0 {
		return false // Admit does
	}
	for _, u := range t.run.threads {
		if u.state == parked && u.light && t.Fault() {
			t.run.activate(u)
			return true
		}
	}
	return false
}

// Go starts a goroutine of the code under test.
func (t *Thread) Go(f func()) *Thread {
	u := t.Spawn("", f)
	u.background, u.born, u.freezable, u.priority = true, t.site, t.freezable, t.priority
	u.inheritSpin(t)
	t.credit, t.unseen = false, false // u may run before t's next step
	if t.run.proving {
		t.trail.Ints(goMark)
		u.trail.Copy(&t.trail)
		u.trail.Ints(goMark, goMark)
		t.trail.Ints(stepMark)
	}
	return u
}

// Spawn starts a thread of the scenario. What t has done happens before it. It gets the
// priority that the scenario gave t, whatever the code under test has made of that.
func (t *Thread) Spawn(name string, f func()) *Thread {
	t.checkOver()
	if t.run.live >= maxThreads {
		t.Abort(Limit, "more than "+strconv.Itoa(maxThreads)+" goroutines are alive at once")
	}
	t.Work(len(t.vector) / 8)
	u := t.run.newThread(name, f)
	u.priority, u.assigned = t.assigned, t.assigned
	u.join(t.vector)
	t.tick()
	return u
}

// Yield lets any thread go next, at no cost in preemptions.
func (t *Thread) Yield() {
	t.checkOver()
	t.run.progress()
	t.reschedule(yielding)
	t.credit = true
}

// Begin marks the start of a call into the code under test, which is a
// preemption point. Follow it with LogCall when tracing.
func (t *Thread) Begin(method string) {
	t.Arrive()
	t.site, t.call, t.fuel, t.spent, t.callSteps = 0, method, fuelPerStep, 0, 0
	t.forgetSites()
}

// Arrive takes the next preemption point now.
func (t *Thread) Arrive() {
	t.checkOver()
	t.run.progress()
	if !t.credit {
		t.reschedule(preempting)
	}
	t.credit = true
}

// End marks the return of the call. Follow it with LogReturn when tracing.
func (t *Thread) End() {
	t.checkOver()
	t.glued, t.unseen = false, false
	if t.run.ranked {
		t.trail.Ints(endMark)
		// A thread that this call readied outranks the rest of it.
		t.reschedule(preempting)
	}
	t.credit, t.call = false, ""
	t.trail.Cut(fingerprint.Mark{})
	t.run.progress()
	t.endIfSpent()
}

// Calling returns the method that t is inside, or "".
func (t *Thread) Calling() string { return t.call }

// Choose returns a number below n that the search picks. 0 is the default.
func (t *Thread) Choose(n int) int {
	switch {
	case n <= 1:
		return 0
	case t.stale() && t.run.scenario.Calls == 0:
		// A loop must see every outcome in the end, or it would only seem stuck.
		return t.run.fair.below(n)
	}
	return t.run.choose(t, valueChoice, n)
}

// Pick is Choose for the scenario's own cases: an exhaustive search tries them
// all before it adds a preemption.
func (t *Thread) Pick(n int) int {
	if n <= 1 {
		return 0
	}
	return t.run.choose(t, freeChoice, n)
}

// ForceFaults injects a fault at each of t's next n chances. A search alone would
// never try so many in a row.
func (t *Thread) ForceFaults(n int) { t.forced = n }

// Fault reports whether to inject a fault here, such as a spurious return.
func (t *Thread) Fault() bool {
	r := t.run
	if t.forced > 0 {
		t.forced--
	} else if r.faults >= r.scenario.Faults || r.choose(t, faultChoice, 2) == 0 {
		return false
	}
	r.faults++
	// A waiter that is woken for no reason may spin again before it sleeps.
	t.repeats = min(t.repeats, staleAfter)
	return true
}
