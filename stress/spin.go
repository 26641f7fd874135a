package stress

import "runtime"

// A step is fresh if its thread has not been at that site during the call. A
// fresh step by anyone opens a new epoch, in which every spinner may see
// something new. Spinning is counted in repeated steps since the epoch began.
//
// A search for a proof needs no count to know a wait: a loop that changes nothing comes back to
// a state that has been met. The counts below are for what that cannot decide. A sampled run has
// no states, and must still choose who goes on. A loop that counts or backs off never comes back.
// And the contract itself counts: a waiter may spin for 2,000 steps before it sleeps.
const (
	// staleAfter repeats, a thread waits for those who have something new to do.
	staleAfter = 6
	// spinAllowance is what a waiter may spin before it sleeps.
	spinAllowance = 2000
	// Patience is the repeats after which a spinner counts as waiting. It covers
	// spinAllowance turns of a loop with three steps.
	Patience = 6500
	// LongPatience is the repeats after which a call that must return is stuck.
	LongPatience = 50_000
	// pauseGrowth times as long as it has waited so far, such a call may pause besides.
	pauseGrowth = 4

	// watchWork is how far past Scenario.Longest spinners are watched.
	watchWork = 3_000_000

	// fuelPerStep loop turns or function calls count as one step.
	fuelPerStep = 256
	maxFrames   = 200_000
	// freshSpawns is how many goroutines, started between two calls, count as
	// doing something new. Without a bound, one for each poll would hide a spin.
	freshSpawns = 64
)

// spin is what a thread knows of its own repeating.
type spin struct {
	seen    []uint64 // by step site: the stamp under which it was there
	stamp   uint64
	round   int // of the run, when seen was last emptied
	epoch   int
	repeats int
	spent   int // repeats in this call, over all epochs
	parks   int // in this epoch
	lastRun int // the run's step count at its last step
	polls   int // racy accesses in this epoch
	jaded   bool
	chores  int // see Allow
}

// spinning is what a schedule knows of its spinners.
type spinning struct {
	epoch     int
	epochStep int
	round     int // calls begun and ended
	spawns    int // in this round
	counted   int // see CountTurn

	fair     random
	quantum  int // steps that the running thread takes unasked
	insisted int // the site whose loop that quantum is for

	settler  *Thread
	patience int
	settled  bool
}

func (t *Thread) forgetSites() {
	serials++
	t.stamp, t.round = serials, t.run.round
}

func (t *Thread) inheritSpin(parent *Thread) {
	r := t.run
	if r.spawns++; r.spawns > freshSpawns {
		t.jaded, t.epoch, t.repeats = true, parent.epoch, parent.repeats
	}
}

// progress notes that the scenario has moved on.
func (r *run) progress() {
	r.round++
	r.spawns, r.worked = 0, r.work
	r.newEpoch()
}

func (r *run) newEpoch() {
	r.epoch++
	r.epochStep, r.quantum, r.insisted = r.steps, 0, 0
}

func (t *Thread) noteStep() {
	r := t.run
	if t.background && t.round != r.round {
		t.forgetSites()
		t.jaded = false
	}
	if !t.jaded && t.site < len(r.racy) && t.firstVisit() {
		r.newEpoch()
		t.joinEpoch()
		return
	}
	t.repeat()
}

// stepSites numbers, from 1, the sites at which steps have been taken. They are few of a
// large program's, and every thread has a table of them.
type stepSites struct {
	numbers []int32 // by site
	count   int32
}

// firstVisit notes that t is at its site, and reports whether that is new.
func (t *Thread) firstVisit() bool {
	s := &t.run.stepSites
	if s.numbers[t.site] == 0 {
		s.count++
		s.numbers[t.site] = s.count
	}
	n := int(s.numbers[t.site])
	if n >= len(t.seen) {
		t.seen = append(t.seen, make([]uint64, n+1-len(t.seen))...)
	}
	first := t.seen[n] != t.stamp
	t.seen[n] = t.stamp
	return first
}

func (t *Thread) joinEpoch() {
	if t.epoch != t.run.epoch {
		t.epoch, t.repeats, t.parks, t.polls = t.run.epoch, 0, 0, 0
	}
}

func (t *Thread) repeat() {
	r := t.run
	if t.joinEpoch(); t.chores > 0 && t.repeats >= staleAfter && (r.settler == nil || r.patience >= Patience) {
		t.chores--
		return
	}
	t.repeats++
	t.spent++
	t.lastRun = r.steps
}

// Allow lets t repeat so many steps before they count as spinning. It is for a call that may
// rightly have that much to do.
func (t *Thread) Allow(steps int) { t.chores = steps }

// excuseSpinners is called as t sleeps or ends. Others may have spun for a guard that t
// held until now, so their count starts again. A thread that polls excuses nobody.
func (t *Thread) excuseSpinners() {
	r := t.run
	if r.steps-r.epochStep < spinAllowance/2 || t.parks >= staleAfter || t.jaded || t == r.settler || t == r.ticker {
		return
	}
	r.work += len(r.threads) / 16
	for _, u := range r.threads {
		if u != t && u != r.ticker {
			u.repeats = min(u.repeats, staleAfter)
		}
	}
}

func (t *Thread) idle() int {
	if t.epoch != t.run.epoch {
		return 0
	}
	return t.repeats
}

func (t *Thread) stale() bool { return t.idle() >= staleAfter }

// Fuel is called on every loop turn and function entry, so that code with no
// synchronizing operation can be preempted too.
func (t *Thread) Fuel() { t.Spend(1) }

// Spend is Fuel for something as slow as n loop turns.
func (t *Thread) Spend(n int) {
	if t.fuel -= n; t.fuel <= 0 {
		t.burn()
	}
}

func (t *Thread) burn() {
	t.checkOver()
	t.fuel = fuelPerStep
	t.run.steps++
	t.run.work += 31
	t.Work(1)
	if t.burns++; t.burns%1024 == 0 && runtime.Callers(maxFrames, make([]uintptr, 1)) > 0 {
		t.run.work += 1_000_000
		t.Abort(Panic, t.subject()+" overflows the stack: a function calls itself without end")
	}
	t.repeat()
	t.burning = true
	t.reschedule(preempting)
	t.burning = false
}

func (r *run) spendQuantum() {
	if r.quantum--; r.quantum == 0 && r.insisted > 0 && r.insisted < len(r.endless) {
		r.endless[r.insisted] = true
	}
}

// pickFairly runs when every mover is spinning. Turns come in a fixed random
// order and length, so that no two loops stay in lockstep.
func (r *run) pickFairly(movers []*Thread) *Thread {
	patience := LongPatience
	if r.settler != nil {
		patience = r.patience
	}
	each := max(patience/len(movers), min(patience, Patience))
	for _, t := range movers {
		if t.idle() < each || patience >= LongPatience && t.mayBePausing() {
			// Watching a crowd, or a pause that has grown long, is the search's own expense.
			if limit := r.scenario.Longest; limit > 0 && r.work > limit+watchWork && (len(movers) > 1 || t.idle() >= each) {
				r.over = true
				return nil
			}
			r.quantum = r.fair.below(min(32, 1+t.idle()/staleAfter))
			return movers[r.fair.below(len(movers))]
		}
	}
	return r.quiet()
}

func (t *Thread) mayBePausing() bool {
	return t.call != "" && t.idle() < pauseGrowth*(t.spent-t.idle())
}

// quiet runs when nothing can move but spinners.
func (r *run) quiet() *Thread {
	t := r.settler
	if t == nil {
		main := r.threads[0]
		f := main.Stuck(Progress, main)
		if r.trace != nil && r.because != nil {
			if though := r.because(); though != "" {
				f.Message += ", though " + though
			}
		}
		r.addFinding(f)
		r.over = true
		return nil
	}
	r.settled, r.woke = true, t
	r.activate(t)
	return t
}

// Settle parks t until no other thread can move, taking one that has repeated
// itself for patience steps as waiting. It returns false if Unpark came first.
// One thread at a time may settle.
func (t *Thread) Settle(patience int) (quiet bool) {
	r := t.run
	if r.scenario.Calls > 0 {
		patience = max(patience, Patience) // the search closes loops long before that
	}
	r.settler, r.patience, r.settled = t, patience, false
	t.Park("")
	r.settler = nil
	return r.settled
}

// Spinning reports, just after Settle, whether t waits by repeating itself
// rather than by sleeping.
func (t *Thread) Spinning() bool {
	r := t.run
	if t.state == done || t.state == frozen || t.state == stalled || t.state == idling || t == r.ticker {
		return false
	}
	if t.runnable() && t.idle() >= min(r.patience, spinAllowance) && t.idle() >= staleAfter {
		return true
	}
	// One that is asleep just now spins if it was still at it late in the epoch, and
	// may be woken again.
	return t.idle() > spinAllowance && r.steps-t.lastRun < (r.steps-r.epochStep)/8 && r.stirring()
}

// Stirring reports, just after Settle, whether some thread or timer is still going round.
func (t *Thread) Stirring() bool { return t.run.stirring() }

// Repeating reports whether t has been going round since anything new happened.
func (t *Thread) Repeating() bool { return t.stale() }

// stirring reports whether a thread besides the running one can move.
func (r *run) stirring() bool {
	for _, u := range r.threads {
		if u != current && u.runnable() {
			return true
		}
	}
	return false
}

// Burning reports whether t is Spinning without ever sleeping.
func (t *Thread) Burning() bool { return t.Spinning() && t.parks < staleAfter }
