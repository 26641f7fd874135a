package model

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// passesAnHour is how often a blocked call is passed for each hour that goes by, since code
// may go by the clock in letting it in.
const passesAnHour = 1000

// instance is an instance under test, with what the run knows of it.
type instance struct {
	*run
	subject
	oracle
	size   int
	prefix string // of its methods in a trace
	// made is how many threads there were before it was.
	made   int
	amount int       // see allowFor
	shared *patience // of the calls that have the same context

	present []*Call
	inside  int
	seats   map[int]*worker
	data    []*[dataPage]scene.Data
	ledger  ledger
	// overlapped says that two of its calls have, and passed that one which may wait has
	// returned since the last rest.
	overlapped, passed bool
	last               *Call // the latest to begin, unless one has returned since

	refuted   *ruling // see stuck
	refutedAt Moment
	canceller *scene.Thread // of a world
}

const (
	dataPage = 4
	// eventWork is about how many steps take as long as judging an event.
	eventWork = 4
	// longHold is how many events a hold lasts before it counts as staying.
	longHold   = 500
	stepsAUnit = 8
)

// call makes a call through w, and judges it. It returns nil if callers may not make it now.
func (in *instance) call(w *worker, m *method, args [2]int) *Call {
	t, c := w.thread, in.stores.calls.next()
	*c = Call{Name: m.name, Thread: t, seat: w.seats[in.number()], Arg: args[0], Arg2: args[1], method: m, worker: w.number}
	t.Arrive()
	if !in.allows(c) {
		return nil
	}
	if m.gives {
		c.Arg = in.nextItem()
	}
	if m.expiry != "" {
		in.arm(c)
	}
	if m.runs != "" {
		in.pass(c, w.keeps)
	}
	in.allowFor(c)
	in.begin(w, c)
	name, invoke := m.name, func() Result { return in.invokeFor(w, c) }
	if in.prefix != "" {
		name = in.prefix + name
	}
	if numbers := [...]int{c.Arg, c.Arg2}; m.plain || !in.explains {
		scene.Result(t, name, invoke, numbers[:len(m.args)]...)
	} else {
		scene.Invoke(t, name, invoke, strings.Join(c.labels(), ", "))
	}
	in.end(w, c)
	return c
}

// allowFor lets a call take some steps for each unit of the instance's size, or of the largest
// amount that any has been given.
func (in *instance) allowFor(c *Call) {
	for i, a := range c.method.args {
		if a.bounds == nil {
			continue
		}
		if _, _, count := a.span(in.size); count > 0 && count <= 2*client.Longest+1 {
			in.amount = max(in.amount, min(max(c.argument(i), -c.argument(i)), client.Longest))
		}
	}
	allow(c.Thread, in.amount)
}

// allow keeps a loop over so many units from counting as a spin. A few fit in any call's patience.
func allow(t *scene.Thread, units int) {
	if units <= client.Wide {
		units = 0
	}
	if s := t.Scheduler(); s != nil {
		s.Allow(stepsAUnit * units)
	}
}

// invokeFor runs the code under test. On real goroutines others judge meanwhile, and read c.
func (in *instance) invokeFor(w *worker, c *Call) Result {
	w.scratch = Call{Name: c.Name, Thread: c.Thread, seat: c.seat, Arg: c.Arg, Arg2: c.Arg2, method: c.method, patience: c.patience, callback: c.callback}
	if c.panics.held || c.FuncPanics() {
		in.invokeCatching(w, c)
	} else {
		in.invoke(&w.scratch)
	}
	return w.scratch.Result
}

func (in *instance) number() int {
	if in == in.instances[0] {
		return 0
	}
	return 1
}

func (in *instance) begin(w *worker, c *Call) {
	in.contended, in.overlapped = in.contended || in.calling > 0, in.overlapped || in.inside > 0
	in.latest = in.tick()
	c.at.Began, c.Contended = in.latest, in.contended
	if in.last != nil {
		in.last.Contended = in.contended
	}
	if c.method.undoes {
		in.forget(w.drop(in))
	}
	if c.method.gives {
		if in.ledger.give(in.stores.items.next(), c, len(in.client.Items) == 0, in.stacked); in.ledger.count > mostItems {
			in.blur()
		}
	}
	if c.method.takes != 0 {
		in.ledger.ask(c)
	}
	in.accept(c.Thread, in.add(event{kind: begins, now: c.at.Began, call: c, present: in.present}))
	in.present, in.last, w.inside = append(in.present, c), c, c
	in.inside++
	in.calling++
}

func (in *instance) end(w *worker, c *Call) {
	t := c.Thread
	c.Result, c.at.Returned, c.Contended = w.scratch.Result, in.tick(), in.contended
	if c.panics.held {
		in.checkPanic(w, c)
	}
	if c.gaveUp = c.method.expiry != "" && c.Result.failed(); c.gaveUp {
		in.checkGivingUp(c)
	}
	if c.stage == running || c.stage == waiting {
		t.Failf(in.charge(c.method.runs), "%s returns while its f is still running", c.describe(in.prefix))
	}
	e := event{kind: ends, now: c.at.Returned, call: c, present: in.present}
	r := in.add(e)
	fault := ""
	if c.method.takes != 0 {
		fault = in.ledger.take(c, in.giver)
	}
	if c.method.takes != 0 && !r.allowed && !r.unknown && r.want == (Result{}) {
		// If there was an item for it after all, what is wrong is which one it got.
		refusal := *r
		in.blur()
		if r = in.add(e); r.allowed {
			refusal.broken.promise, refusal.want = r.returns, c.Result
		}
		r = &refusal
	}
	if !r.unknown && (!r.allowed || fault != "") {
		in.fail(c, r, fault)
	}
	if in.accept(t, r); r.void {
		t.Conclude()
	}
	if c.method.takes != 0 && c.item != nil && c.item.value == c.Result.Value && (c.Result.OK || !c.Result.hasOK) {
		c.item.data.Read(t)
	}
	if c.method.undo != nil && !c.gaveUp {
		w.holds = append(w.holds, hold{in, c})
	} else {
		in.forget(c)
	}
	if c.at.Blocked > 0 && in.fair != "" {
		for _, later := range in.present {
			if later.at.Began > c.at.Began {
				later.Passed = 0
			}
		}
	}
	in.passed, in.last, w.inside = in.passed || c.method.mayWait, nil, nil
	in.inside--
	in.calling--
	in.returned(c)
}

func (in *instance) forget(c *Call) {
	i := slices.Index(in.present, c)
	in.present = slices.Delete(in.present, i, i+1)
}

// fail reports a return that is wrong. fault is what the ledger has against it.
func (in *instance) fail(c *Call, r *ruling, fault string) {
	promise := in.charge(cmp.Or(r.broken.promise, r.returns))
	if !in.explains {
		c.Thread.Failf(promise, "")
	}
	what := c.describe(in.prefix) + " returns"
	if c.Result != (Result{}) {
		what += " " + c.Result.String()
	}
	switch {
	case !r.allowed && r.want == (Result{}):
		c.Thread.Failf(promise, "%s, though %s", what, r.broken.reason)
	case fault != "":
		c.Thread.Failf(promise, "%s, %s", what, fault)
	case in.overlapped:
		c.Thread.Failf(promise, "%s, which no order of the calls, one at a time, can give", what)
	case r.want.OK && c.method.takes != 0 && !c.Result.OK:
		c.Thread.Failf(promise, "%s, though there is an item to take", what)
	}
	c.Thread.Failf(promise, "%s instead of %v", what, r.want)
}

// accept acts on the ruling on an event that is not wrong.
func (in *instance) accept(t *scene.Thread, r *ruling) {
	if s := t.Scheduler(); s != nil {
		s.Charge(eventWork + r.nodes + len(in.present)/4)
	}
	if !r.allowed {
		t.FailNow() // with no verdict
	}
	for _, touch := range r.touches {
		for len(in.data) <= touch.key/dataPage {
			in.data = append(in.data, new([dataPage]scene.Data))
		}
		if data := &in.data[touch.key/dataPage][touch.key%dataPage]; touch.writes {
			data.Write(t)
		} else {
			data.Read(t)
		}
	}
	for _, remark := range r.remarks {
		in.report(remark)
	}
}

func (in *instance) report(m remark) {
	c := m.call
	if c.at.Returned > 0 {
		c.Thread.Reportf(m.promise, stress.Invariant, "%s returns, though %s", c.describe(in.prefix), m.reason)
		return
	}
	u := c.Thread.Scheduler()
	in.starved = true
	in.main.Scheduler().Report(stress.Finding{Promise: m.promise, Kind: stress.Starvation, Site: u.Place(), Message: u.Waiting() + ", and " + m.reason})
}

// stuck returns the ruling against the calls that are inside, if they may not all stay there.
func (in *instance) stuck() *ruling {
	if in.inside == 0 {
		return nil
	}
	if in.Timed || in.Cancels {
		in.expire()
	}
	// A refutation goes back over the whole run, so it is made once.
	if in.refuted != nil && in.refutedAt == in.now && !in.freezes {
		return in.refuted
	}
	r := in.try(event{kind: rests, now: in.now + 1, present: in.present})
	if r.allowed || r.unknown {
		return nil
	}
	if s := in.main.Scheduler(); s != nil {
		s.Charge(eventWork * r.nodes)
	}
	in.refuted, in.refutedAt = &ruling{broken: r.broken, stuck: slices.Clone(r.stuck)}, in.now
	return in.refuted
}

// rested notes that the calls that are inside have blocked.
func (in *instance) rested() {
	if in.inside == 0 {
		in.passed = false
		return
	}
	now, hourly := in.tick(), false
	// Those who pass do not keep a call out while someone else is in its way for good.
	in.passed = in.passed && !slices.ContainsFunc(in.present, func(c *Call) bool { return c.at.Returned > 0 && c.at.Returned < now-longHold })
	for _, c := range in.present {
		if c.at.Returned > 0 {
			continue
		}
		if c.at.Blocked == 0 {
			c.at.Blocked, c.at.Queued = now, c == in.last && in.calm == c.at.Began-1 && c.Thread.Scheduler().Parked()
		} else if in.passed {
			c.Passed++
			hourly = hourly || c.Passed%passesAnHour == 0
		}
		c.at.Rested = now
	}
	in.contended, in.passed = true, false
	in.accept(in.main, in.add(event{kind: rests, now: now, present: in.present}))
	in.coverage.note(scene.Sleeps)
	if hourly && in.fair != "" && in.Timed {
		in.main.Advance(time.Hour)
	} else if hourly && in.fair != "" {
		in.main.Scheduler().Sleep(time.Hour)
	}
}
