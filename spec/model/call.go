package model

import (
	"fmt"
	"strings"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// Call is one call of a method. Its methods are the clauses of a model. Each names the promise
// that it belongs to, and most have a reason for the report, which follows the word "though".
type Call struct {
	Name      string
	Thread    *scene.Thread
	Arg, Arg2 int
	// Result is known from the moment that the call has returned.
	Result Result
	// Mark is the model's own: what Begin or Effect puts here is there at End.
	Mark int

	// Passed is how often in a row later calls that may wait have returned while this one was
	// blocked, counting once between any two rests.
	Passed int
	// Contended says that two calls of the run have overlapped, or that one has blocked.
	Contended bool

	at     Times
	seat   int
	method *method
	worker int
	frozen bool
	item   *item

	patience *patience
	expired  Moment
	gaveUp   bool

	callback  *callback
	stage     stage
	delegated bool
	panics    clause

	// verdict is set in the copy that a model's function gets.
	verdict *verdict
}

// Moment is a point in time, or 0 for not yet. It is only for comparing with others.
type Moment int

// Show is for the scheduler, which compares states that may hold a Moment.
func (m *Moment) Show(w *fingerprint.Walk) { w.Moment(int(*m)) }

// Times says when things happened to a call.
type Times struct {
	// Blocked and Rested are the first and the latest at which it was still inside when nothing could move.
	Began, Blocked, Rested, Returned Moment
	// Queued says that it was asleep, and not waiting for a mutex, before any other call began or
	// returned. So the code knows its place in line.
	Queued bool
}

// uses is what a model has been seen to look at. A proof need not tell apart runs that differ
// only in the rest.
type uses struct{ times, blocking, seats bool }

// Times returns the times of the call.
func (c *Call) Times() Times {
	c.note(func(u *uses) { u.times = true })
	return c.at
}

// Blocked reports whether the call has been inside when nothing could move.
func (c *Call) Blocked() bool {
	c.note(func(u *uses) { u.blocking = true })
	return c.at.Blocked > 0
}

// BlockedBefore reports whether c had blocked before another call was made. Where that is all that
// matters, a proof is far shorter with it than with Times.
func (c *Call) BlockedBefore(other *Call) bool { return c.Blocked() && c.at.Blocked < other.at.Began }

// Seat returns the caller's number, from 0.
func (c *Call) Seat() int {
	c.note(func(u *uses) { u.seats = true })
	return c.seat
}

func (c *Call) note(f func(*uses)) {
	if c.method != nil && stress.Current() != nil {
		f(c.method.uses)
	}
}

// clause is one that held. Its reason is there only if the run is being explained.
type clause struct {
	promise, reason string
	held            bool
}

// verdict is what the clauses of one moment of one call have said.
type verdict struct {
	waits, givesWay, must, starves clause
	panics                         clause
	mayWait, void                  bool
	returns                        clause
	result                         Result
	touches                        []touch

	explains bool
	others   []*Call
	now      Moment
	coverage *coverage
}

// touch is an access to the caller's own data.
type touch struct {
	key    int
	writes bool
}

func (v *verdict) excused() bool { return v.waits.held || v.givesWay.held || v.mayWait }

// say keeps the first clause of its kind that holds.
func (v *verdict) say(to *clause, holds bool, promise, format string, args []any) {
	if holds && !to.held {
		if *to = (clause{promise: promise, held: true}); v.explains {
			to.reason = fmt.Sprintf(format, args...)
		}
	}
}

// WaitWhile says that the call may not go on while cond holds. What the function goes on to
// do to the state is then forgotten.
func (c *Call) WaitWhile(cond bool, promise, format string, args ...any) {
	v := c.verdict
	v.coverage.note(promise)
	v.say(&v.waits, cond, promise, format, args)
}

// GiveWay is WaitWhile for a rule of order, after whose breach the run can go on. It belongs in End.
func (c *Call) GiveWay(cond bool, promise, format string, args ...any) {
	v := c.verdict
	v.coverage.note(promise)
	v.say(&v.givesWay, cond, promise, format, args)
}

// MayWait lets the call stay blocked while cond holds, though it may also go on. Otherwise a
// call that need not wait must not be left blocked.
func (c *Call) MayWait(cond bool) { c.verdict.mayWait = c.verdict.mayWait || cond }

// Must says which promise is broken if the call is left blocked while cond holds. The first
// that holds counts, and with none it is [scene.Progress].
func (c *Call) Must(cond bool, promise, format string, args ...any) {
	v := c.verdict
	v.coverage.note(promise)
	v.say(&v.must, cond, promise, format, args)
}

// Starves says that a call that is blocked, however rightly, has waited too long if cond holds.
func (c *Call) Starves(cond bool, promise, format string, args ...any) {
	c.verdict.coverage.hear(promise)
	c.verdict.say(&c.verdict.starves, cond, promise, format, args)
}

// Returns says what the call's result is. With none, any result is right.
func (c *Call) Returns(r Result, promise string) {
	v := c.verdict
	v.coverage.note(promise)
	v.returns, v.result = clause{promise: promise, held: true}, r
}

// Panics says that the call must end in a panic if cond holds. It belongs in Begin or Exit.
func (c *Call) Panics(cond bool, promise, format string, args ...any) {
	v := c.verdict
	v.coverage.note(promise)
	v.say(&v.panics, cond, promise, format, args)
}

// Void says that nothing is promised once the call is over, if cond holds. It belongs in End.
func (c *Call) Void(cond bool) { c.verdict.void = c.verdict.void || cond }

// Writes has the caller write a piece of its own data, which the key numbers from 0. The code
// under test must order that with every other access to the piece. It belongs in Begin or End.
func (c *Call) Writes(key int) { c.verdict.touches = append(c.verdict.touches, touch{key, true}) }

// Reads is Writes for a read.
func (c *Call) Reads(key int) { c.verdict.touches = append(c.verdict.touches, touch{key, false}) }

// Other returns the oldest other call on the instance that matches, of those that are inside
// and those that have returned with a hold.
func (c *Call) Other(matches func(other *Call) bool) (other Call, found bool) {
	c.Times() // which is the oldest depends on them
	for o := range c.others {
		if matches(o) {
			return *o, true
		}
	}
	return Call{}, false
}

// Inside yields the other calls on the instance that have not returned, in no order to rely on.
func (c *Call) Inside(yield func(other *Call) bool) {
	for o := range c.others {
		if o.at.Returned == 0 && !yield(o) {
			return
		}
	}
}

func (c *Call) others(yield func(other *Call) bool) {
	for _, o := range c.verdict.others {
		if o.at.Began == c.at.Began {
			continue
		}
		// The judge may have gone back in time.
		if now := c.verdict.now; o.at.Returned > now || o.at.Rested > now || o.expired > now {
			then := *o
			o = &then
			for _, m := range [...]*Moment{&o.at.Returned, &o.at.Blocked, &o.expired} {
				if *m > now {
					*m = 0
				}
			}
		}
		if !yield(o) {
			return
		}
	}
}

// describe words the call as the start of a sentence, as in "A's Put(1)".
func (c *Call) describe(prefix string) string {
	text := c.Thread.Name() + "'s " + prefix + c.Name
	if labels := c.labels(); len(labels) > 0 {
		text += "(" + strings.Join(labels, ", ") + ")"
	}
	return text
}

// Either names a promise for a breach that may only be the effect of breaking one of the
// others. It is charged unless one of those is.
func Either(promise string, others ...string) string { return judge.Either(promise, others...) }
