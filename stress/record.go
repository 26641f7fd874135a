package stress

import (
	"strings"
	"unicode"
)

const (
	maxEvents = 400_000
	maxText   = 100
	// quietAfter repeats, a spinner's steps are no longer recorded.
	quietAfter = 2 * staleAfter
)

type eventKind uint8

const (
	callEvent eventKind = iota
	returnEvent
	stepEvent
	accessEvent
	printEvent
	noteEvent
)

type event struct {
	thread int
	kind   eventKind
	text   string
	site   Site
	index  int // of the site, for an access
	pinned bool
}

// recorder collects the events of a replay.
type recorder struct {
	events []event
	muted  map[*Thread]int // the epoch in which a spinner's last note was made
}

// Tracing reports whether this schedule is being recorded. Build text only then.
func (t *Thread) Tracing() bool { return t.run.trace != nil }

// Recording is Tracing, but false once t has looped for so long that the trace says
// only that. Use it where the text is slow to build.
func (t *Thread) Recording() bool { return t.Tracing() && t.idle() <= quietAfter+1 }

// Log records the operation at the thread's site and its outcome, such as "= 1"
// or "woke 0". op names it where the site has no text.
func (t *Thread) Log(op, outcome string) {
	site := t.Place()
	if site.Text != "" {
		op = clip(site.Text)
	}
	t.log(event{kind: stepEvent, text: strings.TrimSpace(op + " " + clip(outcome)), site: site})
}

// Print records output of the code under test.
func (t *Thread) Print(text string) {
	t.log(event{kind: printEvent, text: "prints \"" + clip(strings.TrimSpace(text)) + "\"", site: t.Place()})
}

// Note records a remark of the scenario.
func (t *Thread) Note(text string) { t.log(event{kind: noteEvent, text: "-- " + text + " --"}) }

// LogCall records the start of a call, such as "Put(1)".
func (t *Thread) LogCall(text string) { t.log(event{kind: callEvent, text: text}) }

// LogReturn records its end. result may be empty.
func (t *Thread) LogReturn(result string) { t.log(event{kind: returnEvent, text: result}) }

func (t *Thread) log(e event) {
	r := t.run
	if r.trace == nil || r.over {
		return
	}
	if t.idle() > quietAfter && e.kind != noteEvent {
		if r.trace.muted[t] != r.epoch+1 && t != r.ticker {
			r.trace.muted[t] = r.epoch + 1
			t.record(event{kind: noteEvent, text: keepsLooping})
		}
		return
	}
	t.record(e)
}

const keepsLooping = "-- keeps looping --"

func (t *Thread) record(e event) {
	trace := t.run.trace
	e.thread = t.id
	if len(trace.events) < maxEvents {
		trace.events = append(trace.events, e)
	}
}

// recordAccess returns the index of the event that shows the access, or -1.
func (t *Thread) recordAccess(site int, kind accessKind) int32 {
	if kind&atomically != 0 {
		return -1
	}
	place := t.run.program.site(site)
	what := callerData
	if place.File != "" {
		what = clip(place.Text)
	}
	n := len(t.run.trace.events)
	t.log(event{kind: accessEvent, text: kind.verb() + " " + what, site: place, index: site})
	if len(t.run.trace.events) == n {
		return -1
	}
	return int32(n)
}

func (t *Thread) recordSwitch(how handover) {
	switch {
	case t.state != active || t == t.run.ticker:
	case !t.runnable():
		t.Log("Lock()", "waits for "+t.latch.Holder.Name())
	case how == preempting && !t.stale() && (t.call != "" || t.background):
		t.Note("preempted")
	}
}

// clip makes text of the code under test fit on one row.
func clip(text string) string {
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
