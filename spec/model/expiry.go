package model

import (
	"context"
	"time"

	standin "github.com/synclab-kit/synclab/fault/standin/context"
	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// patience is what may end a call's wait: a time-out or a context.
type patience struct {
	ctx context.Context
	end func() // nil if nothing can end ctx, or something has
	err error
	// lazy is the context in a world, where the search may end it whenever the code looks.
	lazy *standin.Ending
	// began and blocked are the clock's readings as the call began and at its first rest.
	began, blocked time.Time
}

// Timeout returns the call's [Timeout] argument.
func (c *Call) Timeout() time.Duration { return timeouts[c.argumentOf(timeoutArg)] }

// Context returns the call's [Context] argument. Only Op.Call may ask for it.
func (c *Call) Context() context.Context {
	c.argumentOf(contextArg)
	return c.patience.ctx
}

// Expired reports whether the call's context has ended, or its time-out is known to have passed.
func (c *Call) Expired() bool {
	return c.expired > 0 || c.patience != nil && c.patience.lazy != nil && c.patience.lazy.Ended()
}

// arm makes the context of a call that is about to begin, or starts its time-out.
func (in *instance) arm(c *Call) {
	t, p := c.Thread, new(patience)
	if c.patience = p; c.method.timed {
		p.began = t.Now()
		return
	}
	sort := contexts[c.argumentOf(contextArg)]
	if sort.shared {
		if in.shared != nil && in.shared.end != nil {
			c.patience = in.shared
			return
		}
		in.shared = p
	}
	if p.ctx, p.err = context.Background(), sort.err; in.canceller != nil {
		p.lazy = new(standin.NewEnding(sort.err, context.DeadlineExceeded))
		p.ctx, p.end = p.lazy.Context(), p.lazy.End
		p.lazy.EndLazily()
	} else if sort.err != nil {
		p.ctx, p.end = t.Context(sort.err)
	}
	if s := t.Scheduler(); s != nil && s.Trail() != nil {
		fingerprint.Record(s.Trail(), p.ctx)
	}
	if sort.done {
		in.cancel(c)
	}
}

func (in *instance) cancel(c *Call) {
	end := c.patience.end
	c.patience.end, c.expired = nil, in.tick()
	for _, o := range in.present {
		if o.patience == c.patience && o.at.Returned == 0 {
			o.expired = c.expired
			o.Thread.Note("its ctx ends")
		}
	}
	end()
}

// cancellable lists the calls under way whose contexts can still be ended, oldest first.
func (in *instance) cancellable() (list []*Call) {
	for _, c := range in.present {
		if c.at.Returned == 0 && c.patience != nil && c.patience.end != nil && !c.Expired() {
			list = append(list, c)
		}
	}
	return list
}

// elapse moves the clock on, from a rest. The second time that it does so, a long time-out has passed.
func (r *run) elapse() {
	r.rest()
	r.main.Advance(longTimeout * 6 / 10)
}

// expire notes, when nothing can move, whose time is up. A call may have been slow to start its
// timer, so that counts from its first rest.
func (in *instance) expire() {
	for _, c := range in.present {
		if c.expired == 0 && c.Expired() {
			c.expired = in.tick()
		}
		if !c.method.timed || c.at.Returned > 0 || c.expired > 0 {
			continue
		}
		now, d := in.main.Now(), c.Timeout()
		if c.patience.blocked.IsZero() {
			c.patience.blocked = now
		}
		if d < grace || now.Sub(c.patience.blocked)-d/10 >= d {
			c.expired = in.tick()
		}
	}
}

// checkGivingUp follows a call that has returned false or an error.
func (in *instance) checkGivingUp(c *Call) {
	t, p := c.Thread, c.patience
	fail := func(format string, args ...any) {
		t.Failf(in.charge(c.method.expiry), "%s returns %v"+format, append([]any{c.describe(in.prefix), c.Result}, args...)...)
	}
	switch {
	case c.method.timed:
		if passed := t.Now().Sub(p.began); passed < c.Timeout() {
			fail(" after only %v", passed.Round(time.Microsecond))
		}
	case !c.Expired():
		fail(", though its context has not ended")
	case t.Scheduler() != nil && c.Result != Error(p.err):
		fail(" instead of its context's error, %v", Error(p.err))
	}
}

// overdue is the clause against a call that is still inside, though it has expired.
func (c *Call) overdue() clause {
	reason := "its context has ended"
	if c.method.timed {
		reason = "its time is up"
	}
	return clause{promise: c.method.expiry, reason: reason, held: true}
}

// showPatience shows how long c has to go until it may give up. A long time-out never comes in a proof.
func (in *instance) showPatience(w *fingerprint.Walk, c *Call) {
	if w.Bools(c.Expired()); c.method.timed && c.Timeout() < grace {
		w.Add(uint64(max(0, c.Timeout()-in.main.Now().Sub(c.patience.began))))
	}
}
