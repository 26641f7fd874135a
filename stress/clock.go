package stress

import (
	"container/heap"
	"time"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// clock is virtual time. It is moved by a thread of its own, so that the search
// decides when a timer fires as it decides everything else.
type clock struct {
	now    time.Time
	timers timerHeap
	armed  int
	ticker *Thread
	late   lateClock
	// While the clock is held, only timers that have at most grace to go fire.
	held  bool
	grace time.Duration
}

// Timer is a call that waits for its time.
type Timer struct {
	// Shows, if set, shows what its firing will do. Otherwise no state that has it waiting is the same as another.
	Shows func(w *fingerprint.Walk)

	when  time.Time
	order int
	index int // in the heap, or -1
	fire  func(clock *Thread)
}

// Now returns the virtual time. It moves a little at every call, so that a loop
// that watches the clock ends.
func (t *Thread) Now() time.Time {
	r := t.run
	r.hidden, r.unprovable = true, true // no search tries every time
	if r.scenario.Timing != Early {
		return r.lateNow()
	}
	r.startClock()
	r.now = r.now.Add(max(time.Microsecond, t.stride()))
	return r.now
}

func (r *run) startClock() {
	if r.now.IsZero() && r.scenario.Timing != Early {
		r.now = lateStart
	} else if r.now.IsZero() {
		r.now = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	}
}

// stride is how far time jumps for a thread that repeats itself. It grows, so that slow timers
// get their turn beside fast ones.
func (t *Thread) stride() time.Duration {
	repeats, most := t.idle(), time.Hour
	if repeats < 64 {
		return 0
	}
	if t.run.held {
		most = min(heldStride, t.run.grace)
	}
	return min(time.Microsecond<<min(repeats/16, 32), most)
}

// After calls fire, on the clock's thread, once d has passed. What t has done
// happens before it. fire must not take a step or park.
func (t *Thread) After(d time.Duration, fire func(clock *Thread)) *Timer {
	t.checkOver()
	r := t.run
	r.armed++
	timer := &Timer{when: t.Time().Add(max(d, 0)), order: r.armed, fire: fire}
	heap.Push(&r.timers, timer)
	t.Release(pointerTo(timer))
	if r.ticker == nil {
		r.ticker = r.newThread("timer", r.keepTime)
	}
	t.wakeClock()
	t.credit, t.unseen = false, false // the timer may fire before t's next step
	return timer
}

// Cancel stops a timer, and reports whether it was still waiting.
func (t *Thread) Cancel(timer *Timer) bool {
	if timer == nil || timer.index < 0 {
		return false
	}
	heap.Remove(&t.run.timers, timer.index)
	t.run.restClock()
	return true
}

// TimerPending reports whether anything waits for time to pass.
func (t *Thread) TimerPending() bool { return len(t.run.timers) > 0 }

// Sleep parks t for d. It orders nothing. Take a step first.
func (t *Thread) Sleep(d time.Duration) {
	timer := t.After(d, func(clock *Thread) { clock.Unpark(t) })
	if t.run.proving {
		timer.Shows = func(w *fingerprint.Walk) { fingerprint.Pointer(w, t) }
	}
	t.Park("for time to pass")
}

func (r *run) keepTime() {
	t := r.ticker
	for {
		if t.trail.Cut(fingerprint.Mark{}); !r.mayFire() {
			t.Park("")
			continue
		}
		r.steps++
		r.work += 12
		t.Work(1)
		t.repeat()
		jump := t.stride()
		if r.scenario.Timing != Early {
			r.now, jump = r.now.Add(r.lateness()), 0
		}
		if r.now = r.now.Add(jump); r.now.Before(r.timers[0].when) {
			r.now = r.timers[0].when
		}
		for armed := r.armed; len(r.timers) > 0 && r.timers[0].order <= armed && !r.timers[0].when.After(r.now); {
			timer, _ := heap.Pop(&r.timers).(*Timer)
			t.forgetOrder()
			t.Acquire(pointerTo(timer))
			timer.fire(t)
			if jump == 0 {
				break
			}
		}
		if r.mayFire() {
			t.reschedule(yielding)
		}
	}
}

type timerHeap []*Timer

func (h timerHeap) Len() int { return len(h) }

func (h timerHeap) Less(i, j int) bool {
	if c := h[i].when.Compare(h[j].when); c != 0 {
		return c < 0
	}
	return h[i].order < h[j].order
}

func (h timerHeap) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].index, h[j].index = i, j
}

func (h *timerHeap) Push(x any) {
	timer, _ := x.(*Timer)
	timer.index = len(*h)
	*h = append(*h, timer)
}

func (h *timerHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h, last.index = (*h)[:len(*h)-1], -1
	return last
}
