package time

import (
	"time"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/chans"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Timer stands in for time.Timer, as it is since Go 1.23: after Stop or Reset,
// no stale value can be received.
type Timer struct {
	C <-chan time.Time

	alarm *alarm
}

// NewTimer returns a timer that sends the time on C after d.
func NewTimer(d time.Duration) *Timer {
	a := newAlarm(d, 0, "NewTimer()")
	return &Timer{C: a.feed.C, alarm: a}
}

// After returns the channel of a new timer.
func After(d time.Duration) <-chan time.Time { return newAlarm(d, 0, "After()").feed.C }

// AfterFunc returns a timer that runs f on a goroutine of its own after d.
func AfterFunc(d time.Duration, f func()) *Timer {
	t := model.Step()
	a := &alarm{call: f, site: t.Site()}
	a.arm(t, d)
	trace.Log(t, "AfterFunc()", "")
	return &Timer{alarm: a}
}

// Stop reports whether it kept the timer from firing, or from being received.
func (tm *Timer) Stop() bool {
	t := model.Step()
	if tm.alarm == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	active := tm.alarm.disarm(t)
	trace.Result(t, "Stop()", active)
	return active
}

// Reset is Stop, and then starts the timer again.
func (tm *Timer) Reset(d time.Duration) bool {
	t := model.Step()
	if tm.alarm == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	active := tm.alarm.disarm(t)
	tm.alarm.arm(t, d)
	trace.Result(t, "Reset()", active)
	return active
}

// Ticker stands in for time.Ticker.
type Ticker struct {
	C <-chan time.Time

	alarm *alarm
}

// NewTicker returns a ticker that sends the time on C every d, and drops the
// ticks that a slow receiver misses.
func NewTicker(d time.Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	a := newAlarm(d, d, "NewTicker()")
	return &Ticker{C: a.feed.C, alarm: a}
}

// Tick returns the channel of a new ticker, or nil if d is not positive.
func Tick(d time.Duration) <-chan time.Time {
	if d <= 0 {
		return nil
	}
	return NewTicker(d).C
}

// Stop ends the ticks.
func (tk *Ticker) Stop() {
	t := model.Step()
	if tk.alarm != nil {
		tk.alarm.disarm(t)
	}
	trace.Log(t, "Stop()", "")
}

// Reset starts the ticker again with a period of d.
func (tk *Ticker) Reset(d time.Duration) {
	t := model.Step()
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if tk.alarm == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	tk.alarm.disarm(t)
	tk.alarm.period = d
	tk.alarm.arm(t, d)
	trace.Log(t, "Reset()", "")
}

// alarm is the state of a timer or ticker. It either feeds a channel or calls a function.
type alarm struct {
	pending          *stress.Timer
	when             time.Time
	ticking, awaited bool // see pollLazily
	period           time.Duration
	feed             chans.Feed[time.Time]
	call             func()
	site             int // of the AfterFunc
}

func newAlarm(d, period time.Duration, op string) *alarm {
	t := model.Step()
	a := &alarm{period: period}
	a.feed = chans.NewFeed[time.Time](t, a)
	a.arm(t, d)
	trace.Log(t, op, "")
	return a
}

func (a *alarm) arm(t *stress.Thread, d time.Duration) {
	t.Release(unsafe.Pointer(a))
	a.when = t.Time().Add(max(d, 0))
	if a.ticking = t.Matching() && a.feed.C != nil; !a.ticking || a.awaited {
		a.start(t, d)
	}
}

func (a *alarm) disarm(t *stress.Thread) (wasActive bool) {
	wasActive, a.ticking = a.ticking, false
	return t.Cancel(a.pending) || wasActive || a.feed.C != nil && a.feed.Withdraw()
}

func (a *alarm) fire(t *stress.Thread) {
	if a.ticking = false; a.feed.C != nil {
		a.feed.Put(t, a.when)
		return
	}
	t.SetSite(a.site)
	t.Go(a.call)
}

// Poll fires an alarm that the clock has passed, as a real receive does.
func (a *alarm) Poll(t *stress.Thread) {
	if t.Matching() {
		a.pollLazily(t)
	} else if !t.Time().Before(a.when) && t.Cancel(a.pending) {
		t.Acquire(unsafe.Pointer(a))
		a.fire(t)
	}
}

// Taken arms a ticker for its next tick. Until then its ticks would be dropped,
// so a ticker that nobody reads lets the schedule come to rest.
func (a *alarm) Taken(t *stress.Thread) {
	if a.period > 0 {
		late := max(t.Time().Sub(a.when), 0)
		a.arm(t, a.period-late%a.period)
	}
}
