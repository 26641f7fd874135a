package stress

import (
	"cmp"
	"slices"
	"time"

	"github.com/synclab-kit/synclab/internal/fingerprint"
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

// mayFire reports whether the next timer is free to.
func (r *run) mayFire() bool {
	return len(r.timers) > 0 && (!r.held || r.timers[0].when.Sub(r.now) <= r.grace)
}

func (t *Thread) wakeClock() {
	if r := t.run; r.mayFire() {
		t.Unpark(r.ticker)
	}
}

// Show shows a timer that is waiting.
func (timer *Timer) Show(w *fingerprint.Walk) {
	if w.Bools(timer.index >= 0); timer.index < 0 {
		return
	}
	if w.Opaque = w.Opaque || timer.Shows == nil; !w.Opaque {
		w.Ints(int(timer.when.Unix()), timer.when.Nanosecond())
		timer.Shows(w)
	}
}

func (r *run) showClock(w *fingerprint.Walk) {
	if !r.now.IsZero() {
		w.Ints(int(r.now.Unix()), r.now.Nanosecond(), len(r.timers))
	}
	for _, timer := range slices.SortedFunc(slices.Values(r.timers), func(a, b *Timer) int {
		return cmp.Or(a.when.Compare(b.when), a.order-b.order)
	}) {
		fingerprint.Pointer(w, timer)
	}
}
