package stress

import (
	"cmp"
	"slices"
	"time"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// heldStride bounds how far the clock jumps for a thread that polls while it is held.
const heldStride = 10 * time.Millisecond

// HoldClock keeps back every timer that has more than grace to go, until Advance brings it closer.
// A negative grace lets the clock run again.
func (t *Thread) HoldClock(grace time.Duration) {
	t.run.held, t.run.grace = grace >= 0, grace
	t.wakeClock()
}

// Advance moves the clock on. The timers that it passes fire whenever the search lets them.
func (t *Thread) Advance(d time.Duration) {
	t.run.now = t.Time().Add(d)
	t.run.newEpoch()
	t.Unprovable()
	t.wakeClock()
}

// Time is Now for the kit's own use. In a search for a proof it does not move the clock, so that
// time is told only by the timers that have fired.
func (t *Thread) Time() time.Time {
	if !t.Matching() {
		return t.Now()
	}
	t.run.startClock()
	return t.run.now
}

// MayReach lets the search choose that a time has come, unless the clock is held short of it.
func (t *Thread) MayReach(when time.Time) bool {
	r := t.run
	if r.held && when.Sub(r.now) > r.grace || t.Choose(2) == 0 {
		return false
	}
	r.now = when
	return true
}

// Left is how long it is until a time, as far as a proof can tell: it never moves a clock that is
// held, so all times well beyond that are alike.
func (t *Thread) Left(until time.Time) time.Duration {
	r := t.run
	left := max(0, until.Sub(r.now))
	if r.held {
		return min(left, 2*r.grace+time.Minute)
	}
	return left
}

// mayFire reports whether the next timer is free to.
func (r *run) mayFire() bool {
	return len(r.timers) > 0 && (!r.held || r.timers[0].when.Sub(r.now) <= r.grace)
}

func (t *Thread) wakeClock() {
	if r := t.run; r.mayFire() {
		t.Unpark(r.ticker)
	} else if r.ticker != nil {
		r.restClock()
	}
}

// restClock parks the clock's thread if it has nothing to do, which saves a proof its step.
func (r *run) restClock() {
	if u := r.ticker; r.scenario.Calls > 0 && u != current && u.state == active && !r.mayFire() {
		u.leave(parked)
	}
}

// Show shows a timer that is waiting.
func (timer *Timer) Show(w *fingerprint.Walk) {
	if w.Bools(timer.index >= 0); timer.index < 0 {
		return
	}
	if w.Opaque = w.Opaque || timer.Shows == nil; !w.Opaque {
		timer.Shows(w)
	}
}

// showClock shows how long each timer has to go. The time itself is no part of a state: code
// that reads it has no proof.
func (r *run) showClock(w *fingerprint.Walk) {
	w.Ints(len(r.timers))
	for _, timer := range slices.SortedFunc(slices.Values(r.timers), func(a, b *Timer) int {
		return cmp.Or(a.when.Compare(b.when), a.order-b.order)
	}) {
		if left := current.Left(timer.when); !r.held || left <= 2*r.grace {
			w.Add(uint64(left))
			fingerprint.Pointer(w, timer)
		} else {
			w.Later(func() { fingerprint.Pointer(w, timer) })
		}
	}
}
