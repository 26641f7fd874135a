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
	// together is how close two timers must be for their threads to run side by side.
	together = time.Microsecond
)

// lateClock is what timers that are not Early add to the clock.
type lateClock struct {
	fired                  int // the step count when a timer last did
	hurried, paused, exact bool
}

// lateNow is Now. Time all but stands still, yet no two readings are equal, as on a real machine.
func (r *run) lateNow() time.Time {
	if r.now.IsZero() {
		r.now = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC) // tests take for granted that 2000 is past
	}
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

// holdBackTime takes the clock's thread off a list of movers, unless it is alone or a timer is due.
func (r *run) holdBackTime(movers []*Thread) []*Thread {
	i := slices.Index(movers, r.ticker)
	if i < 0 || !r.late.paused && (len(movers) == 1 || r.due()) {
		return movers
	}
	return slices.Delete(movers, i, i+1)
}

func (r *run) due() bool {
	if len(r.timers) == 0 {
		return false
	}
	left := r.timers[0].when.Sub(r.now)
	return left <= 0 || left < together && !r.late.exact
}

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
