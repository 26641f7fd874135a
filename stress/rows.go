package stress

import (
	"cmp"
	"slices"
	"strings"
)

// View says what a trace shows.
type View struct {
	// Keep indexes the events that it must show, besides those that the failure names.
	Keep []int
	// Unfolded, if set, is how many steps it may show instead of one screen's worth.
	Unfolded int
}

// mostStates is the most rows that each get their state.
const mostStates = 500

// Trace words the record for a reader. It runs the schedule once more, for the values.
func (r *Record) Trace(v View) Trace {
	o := gather(r)
	o.weigh(v.Keep)
	var drafts []draft
	if v.Unfolded > 0 {
		drafts = o.unfold(v.Unfolded)
	} else {
		drafts = o.fold()
	}
	p := o.portray(drafts)

	var ids []int32
	for _, d := range drafts {
		if d.thread >= 0 {
			ids = append(ids, d.thread)
		}
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	trace := Trace{End: describeState(p.end), Files: r.Program.Files > 1}
	for _, id := range ids {
		trace.Threads = append(trace.Threads, r.Threads[id])
	}
	for _, d := range drafts {
		row := Row{Thread: slices.Index(ids, d.thread), Kind: d.kind, Text: d.text}
		if d.kind == StepRow || d.kind == PrintRow {
			place := o.placeOf(o.at(d.line))
			if row.File, row.Line = place.File, place.Line; d.kind == StepRow {
				row.Text = o.word(&o.lines[d.line], p)
			}
		}
		trace.Rows, trace.States = append(trace.Rows, row), append(trace.States, p.states[r.Events[d.after].serial])
	}
	return trace
}

func (o *outline) placeOf(e *Event) Site {
	if e.Action == Crashes {
		return o.Site
	}
	return o.Place(e)
}

func (o *outline) portray(drafts []draft) *portrait {
	p := &portrait{
		wording: newWording(), promise: o.Promise, endOnly: len(drafts) > mostStates,
		events: map[int32]*Event{}, paths: map[int32]string{}, states: map[int32][]Part{},
	}
	if p.end = o.end; o.end != nil {
		if n := len(drafts); n > 0 {
			p.states[o.Events[drafts[n-1].after].serial] = o.end
		}
		return p
	}
	for _, d := range drafts {
		p.events[o.Events[d.after].serial] = nil
		if d.kind == StepRow && o.at(d.line).Action == Tests {
			for _, read := range o.telling(o.lines[d.line].reads, Site{}) {
				p.events[o.Events[read].serial] = nil
			}
		}
	}
	rerun(o.scenario, o.whole, &recorder{portrait: p}, func(*run) {})
	return p
}

// word is the text of a step.
func (o *outline) word(l *line, p *portrait) string {
	e, name := o.portrayed(l.event, p)
	place := o.Place(e)
	var text string
	switch e.Action {
	case Reads:
		text = wordRead(e, place, name)
	case Writes:
		text = wordWrite(e, name)
	case Tests:
		var values []string
		_, condition, _ := strings.Cut(place.Text, " ")
		for _, i := range o.telling(l.reads, Site{}) {
			if read, name := o.portrayed(i, p); condition != name {
				values = append(values, name+" = "+read.Value)
			}
		}
		if text = clip(place.Text) + map[bool]string{true: ": true", false: ": false"}[e.Holds]; len(values) > 0 {
			text += " (" + clip(strings.Join(values, ", ")) + ")"
		}
	default:
		text = o.wordOperation(l, e, place, name)
	}
	if o.Events[l.event].Races {
		text += "  <- race"
	}
	return text
}

// portrayed returns an event with its values in full, and the name of its object.
func (o *outline) portrayed(i int, p *portrait) (e *Event, name string) {
	serial := o.Events[i].serial
	e = cmp.Or(p.events[serial], &o.Events[i])
	place := o.Place(e)
	if name = place.Text; e.Action.Operation() {
		name = place.Object
	}
	if place.File == "" {
		return e, callerData
	}
	return e, clip(withIndex(name, p.paths[serial]))
}

// withIndex turns "b.items[slot]" into "b.items[0]", given the path to that element.
func withIndex(name, path string) string {
	row, _, indexed := strings.Cut(name, "[")
	field := row[strings.LastIndex(row, ".")+1:]
	_, index, found := strings.Cut(path, field+"[")
	if !indexed || !found || strings.Count(path, "[") > 1 {
		return name
	}
	index, _, _ = strings.Cut(index, "]")
	for i, depth := len(row), 0; i < len(name); i++ {
		switch name[i] {
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return row + "[" + index + name[i:]
			}
		}
	}
	return name
}

func wordRead(e *Event, place Site, name string) string {
	switch {
	case place.Role == Copy:
		return place.copying()
	case e.Value == "":
		return "reads " + name
	case place.Into != "":
		return place.Into + " " + name + " = " + clip(e.Value)
	}
	return "reads " + name + " = " + clip(e.Value)
}

func wordWrite(e *Event, name string) string {
	switch {
	case e.Value == "":
		return "writes " + name
	case e.Old == e.Value:
		return name + " = " + clip(e.Value) + " (as it was)"
	}
	return name + " = " + clip(e.Value) + " (was " + clip(e.Old) + ")"
}

func (o *outline) wordOperation(l *line, e *Event, place Site, name string) string {
	text := e.Name
	if place.Text != "" {
		text = clip(strings.Replace(place.Text, place.Object, name, 1))
	}
	if place.Object == "" && place.Text != "" {
		text = clip(place.Text)
	}
	outcome := e.Outcome
	switch spelt := strings.Contains(text, e.Value+")"); {
	case e.Action == Stores && !spelt:
		outcome = strings.TrimSpace(outcome + " stores " + e.Value + " (was " + e.Old + ")")
	case e.Action == Stores:
		outcome = strings.TrimSpace(outcome + " (was " + e.Old + ")")
	case e.Action == Updates && !spelt && outcome != "= "+e.Value && e.Old != e.Value:
		outcome += " (" + e.Old + " -> " + e.Value + ")"
	case e.Action == Misses && outcome == "= false":
		outcome += " (it holds " + e.Value + ")"
	}
	switch {
	case len(l.woken) > 0 && outcome != "":
		outcome = "wakes " + o.names(l.woken) + ", " + outcome
	case len(l.woken) > 0, e.Action == Signals && outcome == "":
		outcome = "wakes " + o.names(l.woken)
	}
	return strings.TrimSpace(text + " " + outcome)
}
