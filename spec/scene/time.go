package scene

import (
	"context"
	"errors"
	"time"

	standin "github.com/synclab-kit/synclab/fault/standin/context"
)

// HoldClock stops time, so that Settle no longer lets every timer fire. Only a timer that has
// at most grace to go still does. Each reading of the clock moves it by a microsecond all the same.
//
// On real goroutines time runs by itself, so a scene that holds it needs Exact, or time-outs
// so long that they never come.
func (t *Thread) HoldClock(grace time.Duration) {
	if t.inner != nil {
		t.inner.HoldClock(max(0, grace))
	}
}

// ReleaseClock ends HoldClock.
func (t *Thread) ReleaseClock() {
	if t.inner != nil {
		t.inner.HoldClock(-1)
	}
}

// Advance moves the clock on by d. The timers that it passes fire among whatever happens next.
// On real goroutines it does nothing.
func (t *Thread) Advance(d time.Duration) {
	if t.inner == nil {
		return
	}
	if t.inner.Advance(d); t.tracing() {
		t.Note(d.String() + " later")
	}
}

// Now reads the clock that the code under test reads.
func (t *Thread) Now() time.Time {
	if t.inner == nil {
		return time.Now()
	}
	return t.inner.Time()
}

// errCause is what context.Cause gives, which code must not return in place of Err.
var errCause = errors.New("the cause of the cancellation")

// Context returns a context for the code under test, and a function for any thread to end it with.
// Its Err is then err: context.Canceled or context.DeadlineExceeded, though on real goroutines
// always the first. One of Go's own contexts works too, but the search can neither preempt nor prove it.
func (t *Thread) Context(err error) (ctx context.Context, end func()) {
	if t.inner != nil {
		e := standin.NewEnding(err, errCause)
		return e.Context(), e.End
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	return ctx, func() { cancel(errCause) }
}
