package stress

import "slices"

// What a scenario may do to one thread, to bring about what chance never would. Each
// changes the default policy, so none of it lengthens a schedule.

// StepKind says which steps Stall counts.
type StepKind uint8

// The kinds of step.
const (
	AnyStep StepKind = iota
	// Contending steps compete with other threads, as taking a lock or a swap does.
	Contending
	// Comparing steps go ahead only if a word holds a given value.
	Comparing
)

// leash is how far a thread may go before it stalls.
type leash struct {
	on     bool
	kind   StepKind
	left   int
	racing bool // the next step is one that Contend announced

	// swaps says whether the compare-and-swap that the thread has stalled at would succeed.
	swaps  func() bool
	missed bool
}

// Stall lets t take so many more steps of a kind inside calls, and then keeps it preempted
// before the next, until another Stall or Resume. It goes on where a preemption is not
// allowed: with interrupts off, or among threads of different priorities.
func (t *Thread) Stall(steps int, kind StepKind) {
	t.leash.on, t.leash.left, t.leash.kind = true, steps, kind
	if steps > 0 {
		t.unstall()
	}
}

// Resume ends Stall and ForceFaults.
func (t *Thread) Resume() {
	t.leash, t.forced = leash{}, 0
	t.unstall()
}

// Stalled reports whether Stall keeps t preempted now.
func (t *Thread) Stalled() bool { return t.state == stalled }

func (t *Thread) unstall() {
	if t.state == stalled {
		t.run.activate(t)
		t.run.newEpoch() // others may have spun for a guard that t holds
	}
}

// Contend says that t's next step is Contending. If it is Comparing too, swaps reports whether
// it would go ahead.
func (t *Thread) Contend(swaps func() bool) {
	if t.leash.on {
		t.leash.racing, t.leash.swaps = true, swaps
	}
}

// Leashed reports whether t may stall. Build the argument of Contend only then.
func (t *Thread) Leashed() bool { return t.leash.on }

// Restored reports whether t has stalled at a compare-and-swap that would succeed,
// though it would have failed when Restored was last called.
func (t *Thread) Restored() bool {
	if t.state != stalled || t.leash.swaps == nil {
		return false
	}
	missed := t.leash.missed
	t.leash.missed = !t.leash.swaps()
	return missed && !t.leash.missed
}

// tug stalls t before a step, if its leash has run out.
func (t *Thread) tug() {
	l := &t.leash
	if t.call != "" && t.forced == 0 && (l.kind == AnyStep || l.kind == Contending && l.racing || l.swaps != nil) {
		if l.left == 0 && t.preemptible() {
			t.recordPreempted(t.site)
			t.leave(stalled)
			t.reschedule(yielding)
			t.credit = true
		}
		l.left = max(0, l.left-1)
	}
	l.racing, l.swaps, l.missed = false, nil, false
}

func (t *Thread) preemptible() bool {
	r := t.run
	return !t.masked && (!r.ranked || !slices.ContainsFunc(r.threads, func(u *Thread) bool { return u.state != done && u.priority != t.priority }))
}

// Lose has t run only when no other thread can, and be the last that a wake-up picks.
func (t *Thread) Lose() { t.loses = true }

// ChooseWaiter is Choose for one of n threads to wake.
func (t *Thread) ChooseWaiter(n int, waiter func(i int) *Thread) int {
	first := 0
	for first < n-1 && waiter(first).loses {
		first++
	}
	if n <= 1 || t.stale() {
		return t.Choose(n)
	}
	return (first + t.Choose(n)) % n
}

// Coast says whether the default policy decides everything from now on, and the search nothing.
func (t *Thread) Coast(on bool) { t.run.coasting = on }
