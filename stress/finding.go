package stress

import (
	"fmt"
	"slices"
	"strings"
)

// Kind is the sort of a failure.
type Kind string

// The kinds of failure.
const (
	Invariant  Kind = "invariant"
	Deadlock   Kind = "deadlock"
	Livelock   Kind = "livelock"
	BusyWait   Kind = "busy-wait"
	Starvation Kind = "starvation"
	DataRace   Kind = "data-race"
	Panic      Kind = "panic"
	Leak       Kind = "leak"
	Cost       Kind = "cost"
	Limit      Kind = "limit"
)

// The promises that the scheduler checks by itself.
const (
	Progress = "progress"
	Races    = "no-data-race"
	// Visibility is a race between accesses that have no site: the scenario's own.
	Visibility = "visibility"
	Panics     = "no-panic" // limits too
)

// Finding is a broken promise. Message and Site matter only while tracing.
type Finding struct {
	// Promise groups findings: a search keeps the shortest schedule for each.
	Promise string
	Kind    Kind
	Message string
	Site    Site

	internal bool    // a fault of the scheduler
	pins     []int32 // the serials of a race's accesses
	racers   []int32
}

// found is a finding and the point of the schedule at which it was made.
type found struct {
	Finding
	deviations int
	serial     int32  // of the last event before it
	end        []Part // see longRun
	faulted    bool
	length     int // how long it takes to read
}

// Report records a finding, and lets the schedule go on.
func (t *Thread) Report(f Finding) {
	if !t.run.over {
		t.run.addFinding(f)
	}
}

// Fail records a finding and ends the schedule. It does not return.
func (t *Thread) Fail(f Finding) {
	t.Report(f)
	t.Stop()
}

// Stop ends the schedule. It does not return.
func (t *Thread) Stop() {
	t.run.over = true
	t.unwind()
}

// Finish is Stop for a schedule that has nothing left to show.
func (t *Thread) Finish() {
	t.run.finished = true
	t.Stop()
}

// Abort ends the schedule with a fatal error, which recover cannot catch.
func (t *Thread) Abort(kind Kind, message string) {
	t.Fail(Finding{Promise: Panics, Kind: kind, Message: message, Site: t.Place()})
}

func (r *run) has(promise string) bool {
	for i := range r.findings {
		if r.findings[i].Promise == promise {
			return true
		}
	}
	return false
}

func (r *run) addFinding(f Finding) {
	if r.has(f.Promise) {
		return
	}
	entry := found{Finding: f, deviations: len(r.deviations), faulted: r.faults > 0}
	// Spin loops are folded in a trace, so epochs say more than steps.
	entry.length = r.epoch + 2*min(r.switches, r.epoch) + 2*len(r.deviations)
	if r.trace != nil {
		r.recordFinding(&entry)
	}
	r.findings = append(r.findings, entry)
}

// Goroutines lists the threads that the code under test started and that have
// not ended.
func (t *Thread) Goroutines() []*Thread {
	var list []*Thread
	for _, u := range t.run.threads {
		if u.background && u.state != done {
			list = append(list, u)
		}
	}
	return list
}

// Origin is the go statement that started t.
func (t *Thread) Origin() Site { return t.run.program.site(t.born) }

// Because says how to describe the state should the main thread get stuck. f completes
// "main sleeps in Get, though ...", or returns "".
func (t *Thread) Because(f func() string) { t.run.because = f }

// Stuck describes, just after Settle, why the given threads do not finish: a
// livelock if one of them, or any thread inside a call, spins, and otherwise a
// deadlock. It marks in the trace who waits for what.
func (t *Thread) Stuck(promise string, threads ...*Thread) Finding {
	f := Finding{Promise: promise, Kind: Deadlock}
	var spinner *Thread
	for _, u := range threads {
		if spinner == nil && u.Spinning() {
			spinner = u
		}
	}
	// A sleeper is not the cause if what it waits for is held by a spinner.
	for _, u := range t.run.threads {
		if spinner == nil && u.call != "" && u.Spinning() && holdsUp(u, threads) {
			spinner = u
			threads = append([]*Thread{u}, threads...)
		}
	}
	if spinner != nil {
		f.Kind = Livelock
	}
	if !t.Tracing() {
		return f
	}
	// The spinner is the cause, so it is named first.
	if i := slices.Index(threads, spinner); i > 0 {
		threads = slices.Concat(threads[i:i+1], threads[:i], threads[i+1:])
	}
	var parts []string
	for i, u := range threads {
		if i == 3 && len(threads) > 4 {
			parts = append(parts, fmt.Sprintf("%d more threads wait too", len(threads)-i))
			break
		}
		parts = append(parts, u.Waiting())
		if f.Site.File == "" || u == spinner {
			f.Site = u.Place()
		}
	}
	f.Message = strings.Join(parts, "; ")
	return f
}

func holdsUp(spinner *Thread, threads []*Thread) bool {
	for _, u := range threads {
		// A runnable thread that does not run is kept off the processor.
		if u.runnable() || u.latch != nil && u.latch.Holder == spinner {
			return true
		}
	}
	return false
}

// Waiting says how t waits, as in "B sleeps in Lock (line 20)".
func (t *Thread) Waiting() string {
	place := t.Place()
	where := ""
	if t.call != "" {
		where = " in " + t.call
	}
	if place.File != "" {
		where += " (" + t.Where(place) + ")"
	}
	switch {
	case t.Spinning():
		return t.Name() + " spins" + where
	case t.state == frozen:
		return t.Name() + " is frozen" + where
	case t.runnable():
		return t.Name() + " never gets the processor" + where
	case t.latch != nil:
		object, holder := clip(place.Object), t.latch.Holder.Name()+" holds"
		if object == "" {
			object = "a lock"
		}
		if t.latch.Holder == t {
			holder = "it holds itself"
		}
		return fmt.Sprintf("%s waits%s for %s, which %s", t.Name(), where, object, holder)
	}
	return t.Name() + " sleeps" + where
}

// subject names t and its call, to start a sentence.
func (t *Thread) subject() string {
	if t.call == "" {
		return t.Name()
	}
	return t.Name() + "'s " + t.call
}
