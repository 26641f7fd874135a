package stress

import (
	"slices"
	"time"
)

// Timing says when a timer may fire.
type Timing uint8

const (
	// Early timers fire whenever their threads could have been that slow.
	Early Timing = iota
	// Late timers wait until every thread is blocked. Threads that repeat themselves may be
	// polling for one, so they make time pass, ever faster. See [Thread.Hurried].
	Late
	// Paced is Late, but repeated steps take no longer than on a fast machine.
	Paced
)

const (
	// hurryAfter repeated steps, they begin to take time.
	hurryAfter = 500
	stepTime   = 20 * time.Nanosecond
	// A timer fires this late, so the threads of timers that close run side by side.
	together = time.Microsecond
)

// lateStart is neither round nor long past, since tests count on both.
var lateStart = time.Date(2026, 3, 18, 10, 17, 41, 123_456_000, time.UTC)

// lateClock is what timers that are not Early add to the clock.
type lateClock struct {
	fired                  int // the step count when a timer last did
	hurried, paused, exact bool
}

// lateNow is Now. Time all but stands still, yet no two readings are equal, as on a real machine.
func (r *run) lateNow() time.Time {
	r.startClock()
	if !r.late.exact {
		r.now = r.now.Add(time.Nanosecond)
	}
	return r.now
}

// drift gives a step its time.
func (r *run) drift() {
	busy := r.steps - max(r.epochStep, r.late.fired) - hurryAfter
	if busy <= 0 || r.now.IsZero() || r.late.paused || r.late.exact {
		return
	}
	d := stepTime
	if r.scenario.Timing == Late {
		d, r.late.hurried = d<<min(busy/16, 32), true
	}
	if len(r.timers) > 0 {
		d = min(d, max(0, r.timers[0].when.Sub(r.now)))
	}
	r.now = r.now.Add(d)
}

// lateness is how far time jumps as the next timer fires. Real ones are never quite on time.
func (r *run) lateness() time.Duration {
	r.quantum, r.late.fired = 0, r.steps
	if r.late.exact {
		return 0
	}
	return max(0, r.timers[0].when.Sub(r.now)+together)
}

// holdBackTime takes the clock's thread off a list of movers, unless it is alone or a timer is due.
func (r *run) holdBackTime(movers []*Thread) []*Thread {
	i := slices.Index(movers, r.ticker)
	if i < 0 || !r.late.paused && (len(movers) == 1 || r.due()) {
		return movers
	}
	return slices.Delete(movers, i, i+1)
}

func (r *run) due() bool { return len(r.timers) > 0 && !r.timers[0].when.After(r.now) }

// Hurried reports whether Late timers have made time pass faster than Paced ones would.
// A failure may then be the hurry's fault.
func (t *Thread) Hurried() bool { return t.run.late.hurried }

// PauseTimers says whether timers that are not Early wait even if every thread is blocked.
func (t *Thread) PauseTimers(on bool) { t.run.late.paused = on }

// SetExactTime sets the clock of timers that are not Early. From then on only they move it.
func (t *Thread) SetExactTime(now time.Time) {
	r := t.run
	for _, timer := range r.timers {
		timer.when = now.Add(timer.when.Sub(r.now))
	}
	r.now, r.late.exact = now, true
}
