package stress

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unsafe"
)

const (
	maxText = 100
	// A schedule of more than longRun events is not worth running a second time. Its trace has the
	// values that are cheap to word, and the state at the end only.
	longRun = 400_000
	// quietAfter repeats, only what is new in a spinner's loop is recorded.
	quietAfter = 2 * staleAfter
)

// recorder collects the events of a replay. A failure is replayed twice: first for all events,
// with values that are cheap to word, and then with a portrait, for the few that a trace shows.
type recorder struct {
	events  []Event
	serial  int32
	calls   int32
	thinAt  int
	objects table[int32]
	known   int32
	threads []*tracked
	// access is the serial of the latest access, or 0 if it was not recorded.
	access int32
	// prelude is the serial of the last event that BeginTrace has left out.
	prelude int32

	// started says that the package variables have their first values.
	started bool

	roots    []root
	portrait *portrait
}

// tracked is what the recorder knows of one thread.
type tracked struct {
	// call is the one that it is inside, and loose numbers what it does outside any.
	call, loose int32
	last        Action
	// stores are writes that have been announced, and whose values are not yet known.
	stores []store
	// turns counts, by site and outcome, what the thread has done since it was muted.
	turns []int32
	most  int32
	// asleep is what it sleeps on, since the site sleepsAt.
	asleep   unsafe.Pointer
	sleepsAt int
	locks    []heldLock
}

type store struct {
	serial, site int32
	at           reflect.Value
}

type heldLock struct {
	object unsafe.Pointer
	site   int
}

// Operation is a step, as a stand-in reports it.
type Operation struct {
	Action Action
	Object unsafe.Pointer
	// Name is used where the site has no text.
	Name, Outcome string
	// Result, if any, is shown after "=".
	Result any
	// Old and Value are what an atomic variable held before and after.
	Old, Value any
	Injected   bool
}

// Tracing reports whether this schedule is being recorded. Build text only then.
func (t *Thread) Tracing() bool { return t.run.trace != nil }

// Recording is Tracing, but false once t has looped for so long that the trace says
// only that. Use it where the text is slow to build.
func (t *Thread) Recording() bool { return t.Tracing() && t.idle() <= 2*quietAfter }

// Log records the operation at the thread's site and its outcome, such as "= 1".
// op names it where the site has no text.
func (t *Thread) Log(op, outcome string) { t.LogOperation(Operation{Name: op, Outcome: outcome}) }

// LogOperation is Log with what the operation acts on, and how.
func (t *Thread) LogOperation(o Operation) {
	if !t.recorded() {
		return
	}
	trace := t.run.trace
	t.track(o)
	if e := t.log(Event{Action: o.Action, Site: int32(t.site), Name: o.Name, Injected: o.Injected}, o.Object); e != nil {
		e.Outcome = clip(o.Outcome)
		if o.Result != nil {
			e.Outcome = "= " + trace.word(reflect.ValueOf(o.Result))
		}
		if o.Action.Sees() || o.Action.Sets() {
			e.Old, e.Value = trace.word(reflect.ValueOf(o.Old)), trace.word(reflect.ValueOf(o.Value))
		}
	}
}

// track keeps up with what t sleeps on, and which mutexes it holds.
func (t *Thread) track(o Operation) {
	own := t.tracked()
	own.asleep, own.sleepsAt = nil, 0
	switch {
	case o.Action == Sleeps:
		own.asleep, own.sleepsAt = cmp.Or(o.Object, pointerTo(t)), t.site
	case o.Action == Acquires && o.Name == "Lock()":
		own.locks = append(own.locks[max(0, len(own.locks)-8):], heldLock{o.Object, t.site})
	case o.Action == Releases:
		own.locks = slices.DeleteFunc(own.locks, func(l heldLock) bool { return l.object == o.Object })
	}
}

// Holding returns where t locked the latest mutex that it has not unlocked. It knows only while tracing.
func (t *Thread) Holding() (site Site, holds bool) {
	if !t.Tracing() || len(t.tracked().locks) == 0 {
		return Site{}, false
	}
	locks := t.tracked().locks
	return t.run.program.site(locks[len(locks)-1].site), true
}

// LogWake records that the operation which t is about to log wakes u. Unpark does so itself.
func (t *Thread) LogWake(u *Thread) {
	if !t.recorded() {
		return
	}
	if u.tracked().asleep = nil; t != t.run.ticker {
		t.log(Event{Action: Rouses, Site: int32(t.site), Object: int32(u.id)}, nil)
	}
}

// LogTest records which way a condition went.
func (t *Thread) LogTest(site int, holds bool) {
	t.log(Event{Action: Tests, Site: int32(site), Holds: holds}, nil)
}

// Print records output of the code under test.
func (t *Thread) Print(text string) {
	t.log(Event{Action: Prints, Site: int32(t.site), Name: clip(text)}, nil)
}

// Note records a remark of the scenario.
func (t *Thread) Note(text string) { t.log(Event{Action: Remarks, Name: text}, nil) }

// LogCall records the start of a call, such as "Put(1)".
func (t *Thread) LogCall(text string) {
	if t.recorded() {
		t.run.trace.calls++
		t.tracked().call = t.run.trace.calls
		t.log(Event{Action: Calls, Name: text}, nil)
	}
}

// LogReturn records its end. result may be empty.
func (t *Thread) LogReturn(result string) {
	if t.recorded() {
		t.log(Event{Action: Returns, Outcome: result}, nil)
		t.tracked().call = 0
	}
}

func (t *Thread) recorded() bool { return t.run.trace != nil && !t.run.over }

func (t *Thread) tracked() *tracked {
	trace := t.run.trace
	for len(trace.threads) <= t.id {
		trace.threads = append(trace.threads, new(tracked))
	}
	return trace.threads[t.id]
}

// log returns the event as it is kept, until the next, or nil.
func (t *Thread) log(e Event, object unsafe.Pointer) *Event {
	if !t.recorded() {
		return nil
	}
	if e.Action != Writes {
		t.settleStores(0)
	}
	if t.muted(&e) {
		return nil
	}
	return t.record(e, object)
}

// muted reports whether e is one more turn of a loop that has been recorded enough.
func (t *Thread) muted(e *Event) bool {
	r, own := t.run, t.tracked()
	if t.idle() <= quietAfter || e.Action == Remarks || e.Action == Calls || e.Action == Returns {
		t.endTurns()
		own.turns = nil
		return false
	}
	if t == r.ticker {
		return true
	}
	const ways = 4
	if own.turns == nil {
		own.turns = make([]int32, ways*(len(r.racy)+len(r.program.Blocks)))
	}
	i := ways * int(e.Site)
	switch {
	case e.Action == Enters:
		i += ways * len(r.racy)
	case e.Holds, e.Action == Misses, e.Action == Writes:
		i++
	case e.Action == Resumes, e.Action == Rouses:
		i += 2
	case e.Action == Blocks, e.Action == Preempted:
		i += 3
	}
	i = min(i, len(own.turns)-1)
	if own.turns[i]++; own.turns[i] == 1 {
		t.endTurns()
		return false
	}
	own.most = max(own.most, own.turns[i]-1)
	return true
}

// endTurns records how many turns were left out since the last event.
func (t *Thread) endTurns() {
	own := t.tracked()
	if own.most > 0 {
		t.record(Event{Action: Loops, Object: own.most}, nil)
		for i, n := range own.turns {
			own.turns[i] = min(n, 1)
		}
		own.most = 0
	}
}

func (t *Thread) record(e Event, object unsafe.Pointer) *Event {
	trace, own := t.run.trace, t.tracked()
	trace.serial++
	e.Thread, e.Call, e.serial, own.last = int32(t.id), own.call, trace.serial, e.Action
	if own.call == 0 && trace.started && (e.Site != 0 || e.Action.Operation() || e.Action == Prints || t.background) {
		if own.loose == 0 {
			trace.calls++
			own.loose = trace.calls
		}
		e.Call = own.loose
	}
	if trace.portrait != nil {
		return trace.portrait.take(t.run, e, object)
	}
	if object != nil {
		e.Object = trace.number(object)
	}
	if len(trace.events) >= cmp.Or(trace.thinAt, manyEvents) {
		trace.thin()
	}
	trace.events = append(trace.events, e)
	return &trace.events[len(trace.events)-1]
}

func (trace *recorder) number(object unsafe.Pointer) int32 {
	n := trace.objects.at(uintptr(object), object)
	if *n == 0 {
		trace.known++
		*n = trace.known
	}
	return *n
}

// find returns the event with a serial, or nil if it is not kept.
func (trace *recorder) find(serial int32) *Event {
	if trace.portrait != nil {
		return trace.portrait.events[serial]
	}
	if n := len(trace.events); n > 0 && trace.events[n-1].serial == serial {
		return &trace.events[n-1]
	}
	if i, found := findSerial(trace.events, serial); found {
		return &trace.events[i]
	}
	return nil
}

func findSerial(events []Event, serial int32) (int, bool) {
	return slices.BinarySearchFunc(events, serial, func(e Event, serial int32) int { return cmp.Compare(e.serial, serial) })
}

// settleStores takes the values that t has written. A write is announced before it is made, and
// one assignment announces all of its own first, so next is the site of a write to come, or 0.
func (t *Thread) settleStores(next int) {
	trace, own := t.run.trace, t.tracked()
	if len(own.stores) == 0 {
		return
	}
	if t.run.program.site(next).Role == LaterTarget && int(own.stores[0].site) < next && !slices.ContainsFunc(own.stores, func(s store) bool { return int(s.site) == next }) {
		return
	}
	for _, s := range own.stores {
		if e := trace.find(s.serial); e != nil {
			if e.Value = trace.word(s.at); trace.portrait != nil {
				trace.portrait.retake(t.run, s.serial)
			}
		}
	}
	own.stores = own.stores[:0]
}

// beforeAccess comes before a plain access can be preempted.
func (t *Thread) beforeAccess(site int, kind accessKind) {
	if kind != writes {
		site = 0
	}
	t.settleStores(site)
}

func (t *Thread) recordAccess(typed any, p unsafe.Pointer, size uintptr, site int, kind accessKind) {
	trace, action := t.run.trace, Reads
	if trace.access = 0; p == nil || size == 0 {
		return
	}
	if kind&writes != 0 {
		action = Writes
	}
	before := trace.serial
	e := t.log(Event{Action: action, Site: int32(site)}, p)
	if trace.serial > before {
		trace.access = trace.serial
	}
	if e == nil || typed == nil {
		return
	}
	at := reflect.ValueOf(typed).Elem()
	if e.Value = trace.word(at); action == Writes {
		own := t.tracked()
		e.Old, e.Value = e.Value, ""
		own.stores = append(own.stores, store{e.serial, e.Site, at})
	}
}

// recordSwitch says why t stops running. site is where it will go on.
func (t *Thread) recordSwitch(how handover, site int) {
	switch {
	case t.state != active || t == t.run.ticker:
	case !t.runnable():
		t.recordBlocked()
	case how == preempting:
		t.recordPreempted(site)
	}
}

func (t *Thread) recordBlocked() {
	if t.recorded() && t.tracked().last != Blocks {
		if e := t.log(Event{Action: Blocks, Site: int32(t.site), Name: "Lock()"}, pointerTo(t.latch)); e != nil {
			e.Outcome = "waits for " + t.latch.Holder.Name()
		}
	}
}

func (t *Thread) recordPreempted(site int) {
	// Its stores may be yet to come, so this must not settle them.
	if t.recorded() && !t.stale() && (t.call != "" || t.background) {
		t.record(Event{Action: Preempted, Site: int32(site)}, nil)
	}
}

// recordFinding completes the record up to a finding.
func (r *run) recordFinding(f *found) {
	if f.Kind != DataRace && !r.over {
		for _, u := range r.threads {
			if u.state != done {
				u.endTurns()
			}
			// A thread that was preempted before a free lock has not been seen to wait for it.
			if u.state == active && !u.runnable() {
				u.recordBlocked()
			}
		}
	}
	f.serial = r.trace.serial
	if p := r.trace.portrait; p != nil && p.promise == f.Promise {
		p.end = p.snapshot(r, nil).parts
	} else if p == nil && f.serial > longRun {
		f.end = append([]Part{}, (&wording{r.trace.number}).snapshot(r, nil).parts...)
	}
}

// clip makes text of the code under test fit on one row.
func clip(text string) string {
	if len(text) <= maxText && !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return text
	}
	runes := []rune(strings.Join(strings.Fields(strings.ToValidUTF8(text[:min(len(text), 16*maxText)], "?")), " "))
	if len(runes) > maxText {
		runes = append(runes[:maxText-3], '.', '.', '.')
	}
	for i, r := range runes {
		if !unicode.IsPrint(r) {
			runes[i] = '?'
		}
	}
	return string(runes)
}
