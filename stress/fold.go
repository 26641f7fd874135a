package stress

import (
	"fmt"
	"slices"
	"strings"
)

const (
	// Calls are folded until a trace has screenRows; beyond maxRows it is cut.
	screenRows = 22
	maxRows    = 32
	maxPeriod  = 12
)

// buildTrace turns the events before a finding into rows that fit a screen.
func (r *run) buildTrace(f found) Trace {
	events := slices.Clone(r.trace.events[:f.events])
	for _, i := range f.pins {
		if i >= 0 && int(i) < len(events) && events[i].kind == accessEvent {
			events[i].pinned = true
			events[i].text += "  <- race"
		}
	}
	// Only accesses that race can change what happens.
	events = slices.DeleteFunc(events, func(e event) bool {
		return e.kind == accessEvent && !e.pinned && (e.index == 0 || f.Kind == DataRace || !r.racy[e.index])
	})
	events = foldCalls(foldLoops(events))
	if f.Kind == Starvation && len(events) > maxRows {
		// The start shows who blocks and why; the rest is more of the same.
		more := event{thread: -1, kind: noteEvent, text: fmt.Sprintf("... and so on, for %d more rows ...", len(events)-screenRows)}
		events = append(events[:screenRows], more)
	}
	events = cut(events)

	headline(events)

	var trace Trace
	var ids []int
	for _, e := range events {
		if e.thread >= 0 && !slices.Contains(ids, e.thread) {
			ids = append(ids, e.thread)
		}
	}
	slices.Sort(ids)
	for _, id := range ids {
		trace.Threads = append(trace.Threads, r.threads[id].Name())
	}
	for _, e := range events {
		kind := [...]RowKind{CallRow, CallRow, StepRow, StepRow, PrintRow, NoteRow}[e.kind]
		trace.Rows = append(trace.Rows, Row{Thread: slices.Index(ids, e.thread), Kind: kind, Text: e.text, File: e.site.File, Line: e.site.Line})
	}
	return trace
}

// headline saves a column when all that the main thread does is one opening call.
func headline(events []event) {
	if len(events) > 1 && events[0].thread == 0 && events[0].kind == callEvent &&
		!slices.ContainsFunc(events[1:], func(e event) bool { return e.thread == 0 }) {
		events[0] = event{thread: -1, kind: noteEvent, text: "-- after " + strings.TrimSuffix(events[0].text, " returns") + " --"}
	}
}

// foldLoops keeps the first turn of each loop that a thread runs undisturbed.
func foldLoops(events []event) []event {
	var out []event
	for i := 0; i < len(events); {
		period, length := loopAt(events[i:])
		out = append(out, events[i:i+period]...)
		thread := events[i].thread
		if i += length; length > period && (i == len(events) || events[i].text != keepsLooping) {
			out = append(out, event{thread: thread, kind: noteEvent, text: "-- loops --"})
		}
	}
	return out
}

// loopAt finds a loop at the start of events; (1, 1) means there is none.
func loopAt(events []event) (period, length int) {
	inLoop := func(e event) bool {
		return e.thread == events[0].thread && e.kind >= stepEvent && e.kind != noteEvent && !e.pinned
	}
	for period = 1; period <= maxPeriod && period < len(events) && inLoop(events[period-1]); period++ {
		length = period
		for length < len(events) && inLoop(events[length]) && events[length] == events[length-period] {
			length++
		}
		if length >= 2*period && length > period+1 {
			return period, length
		}
	}
	return 1, 1
}

// span is a call that no other thread interrupted.
type span struct {
	first, last int
	alone       bool // no other call was under way
}

// foldCalls shows uninterrupted calls as one row: always those that ran alone,
// but for the last, and others from the oldest on while the trace is too long.
func foldCalls(events []event) []event {
	spans := wholeCalls(events)
	rows := len(events) - len(spans)
	folded := map[int]int{}
	for _, always := range []bool{true, false} {
		for _, s := range spans {
			_, already := folded[s.first]
			last := s == spans[len(spans)-1]
			if !already && (s.last == s.first+1 || always && s.alone && !last || !always && rows > screenRows) {
				folded[s.first] = s.last
				rows -= s.last - s.first - 1
			}
		}
	}

	var out []event
	calls := map[int]string{}
	for i := 0; i < len(events); i++ {
		e := events[i]
		switch last, fold := folded[i]; {
		case fold:
			e.text, i = returns(e.text, events[last].text), last
		case e.kind == callEvent:
			calls[e.thread] = e.text
		case e.kind == returnEvent:
			// That the thread's next row is a call says as much as a bare return.
			if e.text == "" && i+1 < len(events) && events[i+1].thread == e.thread && events[i+1].kind == callEvent {
				continue
			}
			e.text = returns(calls[e.thread], e.text)
		}
		out = append(out, e)
	}
	return out
}

func returns(call, result string) string {
	if result == "" {
		return call + " returns"
	}
	return call + " returns " + result
}

func wholeCalls(events []event) []span {
	var spans []span
	open, start := 0, -1
	for i, e := range events {
		if start >= 0 && (e.thread != events[start].thread || e.pinned) {
			start = -1
		}
		switch e.kind {
		case callEvent:
			open, start = open+1, i
		case returnEvent:
			if open--; start >= 0 {
				spans = append(spans, span{first: start, last: i, alone: open == 0 && !prints(events[start:i])})
			}
			start = -1
		default:
		}
	}
	return spans
}

func prints(events []event) bool {
	return slices.ContainsFunc(events, func(e event) bool { return e.kind == printEvent })
}

// cut keeps the end of a long trace, and the rows that the message points to.
func cut(events []event) []event {
	if len(events) <= maxRows {
		return events
	}
	var out []event
	skipped := 0
	for i, e := range events {
		if !e.pinned && i < len(events)-screenRows {
			skipped++
			continue
		}
		if skipped > 0 {
			out = append(out, event{thread: -1, kind: noteEvent, text: fmt.Sprintf("... %d rows left out ...", skipped)})
			skipped = 0
		}
		out = append(out, e)
	}
	return out
}
