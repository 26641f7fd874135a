package stress

import "slices"

// These serve a program that is Open.

// CountTurn notes a turn of a loop that counts its way to an end.
func (t *Thread) CountTurn() { t.run.counted = t.run.steps }

// Counting reports whether such a loop has turned in the later half of the schedule so far.
// Repeated steps are then no sign that it would never end.
func (t *Thread) Counting() bool { return t.run.counted > t.run.steps/2 }

// Steps changes whenever a thread takes a step, or another one runs.
func (t *Thread) Steps() int { return t.run.steps + t.run.switches }

// ForgiveRaces drops the race that this schedule has found so far, if any.
func (t *Thread) ForgiveRaces() {
	t.run.findings = slices.DeleteFunc(t.run.findings, func(f found) bool { return f.Kind == DataRace })
}

// BeginTrace leaves what has happened so far out of the traces of later failures, but for an access that races.
func (t *Thread) BeginTrace() {
	if trace := t.run.trace; trace != nil {
		trace.prelude = trace.serial
	}
}
