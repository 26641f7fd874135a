package time

import (
	"time"
	"unsafe"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// Nobody can tell when a timer's channel was filled, but only whether it is full when they look.
// So where states are compared, a timer is on the clock only while a receiver is parked on it, and
// each look chooses whether its time has come.

// pollLazily is Poll for an alarm that may be off the clock.
func (a *alarm) pollLazily(t *stress.Thread) {
	if a.ticking && (!t.Time().Before(a.when) || t.MayReach(a.when)) {
		t.Cancel(a.pending)
		t.Acquire(unsafe.Pointer(a))
		a.fire(t)
	}
}

// Awaited puts the alarm on the clock, or takes it off.
func (a *alarm) Awaited(t *stress.Thread, awaited bool) {
	if a.awaited = awaited; !a.ticking {
		return
	}
	if t.Cancel(a.pending); awaited {
		a.start(t, max(0, a.when.Sub(t.Time())))
	}
}

func (a *alarm) start(t *stress.Thread, d time.Duration) {
	if a.pending = t.After(d, a.fire); t.Trail() != nil {
		a.pending.Shows = func(w *fingerprint.Walk) { fingerprint.Pointer(w, a) }
	}
}

// Show shows how long the alarm has to go, and not the time.
func (a *alarm) Show(w *fingerprint.Walk) {
	w.Opaque = w.Opaque || a.call != nil || a.period > 0
	if w.Bools(a.ticking); a.ticking {
		w.Add(uint64(stress.Current().Left(a.when)))
	}
	a.feed.Show(w)
}
