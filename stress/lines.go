package stress

import (
	"slices"
	"strings"
)

// line is what may become one row of a trace: an event, with the reads and wake-ups that belong to it.
type line struct {
	event int
	reads []int
	woken []int32
	// turns were left out of the record just before it.
	turns int

	// before are the lines that it depends on.
	before []dependence
	// rank orders the lines by how much they bear on the failure; see weigh.
	rank float32
	// visit counts the earlier lines of its call that are the same step, and visits all of them.
	visit, visits int
	// first is the first of them.
	first int
}

type dependence struct {
	line int
	cost float32
}

// call is the lines of one call, or of one goroutine.
type call struct {
	thread     int32
	begin, end int // lines, or -1
	steps      []int
	shape      uint64
	// where is known once settled; see outline.where.
	where   int
	settled bool
}

// outline is a record as lines.
type outline struct {
	*Record
	lines []line
	calls []call // by number
}

func (o *outline) at(i int) *Event { return &o.Events[o.lines[i].event] }

// gather makes a line of each event that a reader would call a step.
func gather(r *Record) *outline {
	// Growing the list of a long record would need twice its memory.
	o := &outline{Record: r, calls: []call{{begin: -1, end: -1}}, lines: make([]line, 0, len(r.Events))}
	var next line // what belongs to the line to come
	flush := func(user Site) {
		for _, read := range o.telling(next.reads, user) {
			o.add(line{event: read, reads: next.reads})
		}
		next = line{}
	}
	for i := range r.Events {
		e := &r.Events[i]
		for int(e.Call) >= len(o.calls) {
			o.calls = append(o.calls, call{begin: -1, end: -1})
		}
		c := &o.calls[e.Call]
		c.thread, c.shape = e.Thread, mixShape(c.shape, e)
		place := r.Place(e)
		if i > 0 && r.Events[i-1].Thread != e.Thread {
			flush(Site{})
		} else if len(next.reads) > 0 && (e.Action > Tests && e.Action != Rouses && e.Action != Prints || r.Place(&r.Events[next.reads[0]]).Line != place.Line) {
			flush(place)
		}
		switch {
		case e.Races:
			o.add(line{event: i, reads: next.reads})
			next.reads = nil
		case e.Action == Enters, e.Call == 0 && e.Action != Remarks && e.Action != Prints && e.Action != Crashes, (e.Action == Reads || e.Action == Writes) && e.Site == 0:
		case e.Action == Reads:
			next.reads = append(next.reads, i)
		case e.Action == Rouses:
			next.woken = append(next.woken, e.Object)
		case e.Action == Tests && len(next.reads) == 0 && o.follows(e):
		case e.Action == Loops:
			o.add(line{event: i, turns: int(e.Object)})
		default:
			next.event = i
			o.add(next)
			next = line{}
		}
	}
	flush(Site{})
	return o
}

// follows reports whether a test is only of the operation on the line before, which says it all.
func (o *outline) follows(test *Event) bool {
	if len(o.lines) == 0 {
		return false
	}
	last := o.at(len(o.lines) - 1)
	return last.Thread == test.Thread && last.Action.Operation() && last.Site != 0 && strings.Contains(o.Place(test).Text, o.Place(last).Text)
}

func (o *outline) add(l line) {
	e := &o.Events[l.event]
	switch c := &o.calls[e.Call]; e.Action {
	case Calls:
		c.begin = len(o.lines)
	case Returns:
		c.end = len(o.lines)
	default:
		c.steps = append(c.steps, len(o.lines))
	}
	o.lines = append(o.lines, l)
}

// telling returns the reads whose values a reader wants: not those that only lead to another,
// as b.items leads to b.items[i], and each once.
func (o *outline) telling(reads []int, user Site) []int {
	const most = 4
	var kept []int
	texts := []string{user.Object}
	for _, i := range reads[:min(len(reads), 4*most)] {
		texts = append(texts, o.Place(&o.Events[i]).Text)
	}
	for n, text := range texts[1:] {
		leads := slices.ContainsFunc(texts, func(other string) bool {
			return strings.HasPrefix(other, text+".") || strings.Contains(other, text+"[") || other == "*"+text
		})
		if !leads && !slices.Contains(texts[:n+1], text) && o.Events[reads[n]].Value != "" && len(kept) < most {
			kept = append(kept, reads[n])
		}
	}
	return kept
}
