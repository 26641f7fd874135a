package stress

import (
	"cmp"
	"slices"
	"sort"
	"strings"
)

const (
	// A trace takes lines until it has screenRows, and those that are essential until it has mostRows.
	screenRows = 24
	mostRows   = 35
)

// draft is a row before its values are known. It shows a line, or says something of lines left out.
type draft struct {
	line   int // -1 for none
	thread int32
	kind   RowKind
	text   string // unless it is the line's
	// after is the event after which its state is taken.
	after int
}

// fold returns the rows that bear most on the failure.
func (o *outline) fold() []draft {
	var order []int
	essentials := 0
	for i, l := range slices.Backward(o.lines) {
		if l.rank <= distant {
			order = append(order, i)
		}
		if l.rank <= 0 {
			essentials++
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(o.lines[a].rank, o.lines[b].rank) })
	order = order[:min(len(order), 4*mostRows)]
	fitting := func(n, rows int) int {
		return sort.Search(n, func(k int) bool { return len(o.draft(order[:k+1], false)) > rows })
	}
	// Where the calls alone fill a screen, a few more rows go to the steps.
	needed := fitting(min(essentials, len(order)), mostRows)
	room := min(max(screenRows, len(o.draft(order[:needed], false))+4), mostRows)
	return o.draft(order[:max(needed, fitting(len(order), room))], false)
}

// unfold returns every line or, of more than most, those that bear most on the failure.
func (o *outline) unfold(most int) []draft {
	order := make([]int, len(o.lines))
	for i := range order {
		order[i] = len(order) - 1 - i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(o.lines[a].rank, o.lines[b].rank) })
	return o.draft(order[:min(len(order), most)], true)
}

// choose returns the given lines, with those that they cannot be read without.
func (o *outline) choose(lines []int) (shown []bool) {
	shown = make([]bool, len(o.lines))
	var calls []*call
	seen, threads := map[int32]bool{0: true}, map[int32]bool{}
	for _, i := range lines {
		if shown[i] = true; o.lines[i].looping() {
			shown[o.lines[i].first] = true
		}
		if n := o.at(i).Call; !seen[n] {
			seen[n], threads[o.at(i).Thread], calls = true, true, append(calls, &o.calls[n])
		}
	}
	for _, c := range calls {
		for _, i := range []int{c.begin, c.end} {
			if i >= 0 {
				shown[i] = true
			}
		}
		if c.end < 0 && c.begin >= 0 {
			shown[o.where(c)] = true
		}
		// Why others run in the middle of a call, and whom it woke meanwhile.
		interrupted := c.end < 0 || c.end-c.begin != len(c.steps)+1
		for n, i := range c.steps {
			l, e := &o.lines[i], o.at(i)
			if interrupted && l.visit == 0 && (e.Action == Sleeps || e.Action == Preempted || slices.ContainsFunc(l.woken, func(u int32) bool { return threads[u] })) {
				shown[i] = true
			}
			if shown[i] && e.Action == Preempted && n > 0 && o.lines[c.steps[n-1]].rank != never {
				shown[c.steps[n-1]] = true
			}
		}
		o.showReleases(c, shown)
	}
	return shown
}

// showReleases keeps a call from seeming to hold on to a lock that it has given back.
func (o *outline) showReleases(c *call, shown []bool) {
	var held []int32
	for _, i := range c.steps {
		switch e := o.at(i); {
		case e.Action == Acquires && shown[i] && !slices.Contains(held, e.Object):
			held = append(held, e.Object)
		case e.Action == Releases && slices.Contains(held, e.Object):
			shown[i], held = true, slices.DeleteFunc(held, func(object int32) bool { return object == e.Object })
		}
	}
}

// draft lays out some lines. Between them it counts the calls and the turns of loops that it leaves out.
func (o *outline) draft(lines []int, unfolded bool) (rows []draft) {
	shown := o.choose(lines)
	var skipped []int
	turns := map[int32]*hiddenTurns{}
	settle := func(at int) {
		if len(skipped) == 1 && o.calls[o.at(skipped[0]).Call].end >= 0 && o.calls[o.at(skipped[0]).Call].end < at {
			// It takes no more room to show one call than to count it.
			c := &o.calls[o.at(skipped[0]).Call]
			rows = append(rows, draft{line: c.end, thread: c.thread, kind: CallRow, text: o.returns(c, shown), after: o.lines[at-1].event})
		} else if len(skipped) > 0 {
			rows = append(rows, draft{line: -1, thread: -1, kind: NoteRow, text: o.summarize(skipped), after: o.lines[max(0, at-1)].event})
		}
		skipped = skipped[:0]
	}
	for i := range o.lines {
		l, e := &o.lines[i], o.at(i)
		c := &o.calls[e.Call]
		if !shown[i] || e.Action == Loops {
			if e.Action == Calls {
				skipped = append(skipped, i)
			} else if l.turns > 0 || l.looping() && shown[l.first] && e.Action != Preempted {
				turns[e.Call] = turns[e.Call].add(o.step(i), l.turns)
			}
			continue
		}
		settle(i)
		opened := len(rows) > 0 && rows[len(rows)-1].line == c.begin && c.begin >= 0
		if n := turns[e.Call].count(); n > 1 && (e.Action != Returns || !opened) {
			rows = append(rows, draft{line: -1, thread: e.Thread, kind: NoteRow, text: "-- loops " + grouped(n) + " more times --", after: l.event})
		}
		delete(turns, e.Call)
		row := draft{line: i, thread: e.Thread, kind: StepRow, after: l.event}
		switch e.Action {
		case Calls:
			row.kind, row.text = CallRow, e.Name
		case Returns:
			if row.kind, row.text = CallRow, o.returns(c, shown); opened {
				rows = rows[:len(rows)-1]
			}
		case Prints:
			row.kind, row.text = PrintRow, "prints \""+e.Name+"\""
		case Preempted:
			row.kind, row.text = NoteRow, "-- preempted --"
		case Remarks:
			row.kind, row.text = NoteRow, "-- "+e.Name+" --"
		default:
		}
		rows = append(rows, row)
	}
	settle(len(o.lines))
	for n, c := range o.calls {
		if c.end < 0 && turns[int32(n)].count() > 1 && slices.ContainsFunc(c.steps, func(i int) bool { return shown[i] }) {
			rows = append(rows, draft{line: -1, thread: c.thread, kind: NoteRow, text: "-- keeps looping --", after: len(o.Events) - 1})
		}
	}
	if unfolded {
		return rows
	}
	return o.headline(rows)
}

// hiddenTurns counts what a call has repeated since its last row.
type hiddenTurns struct {
	steps            map[stepKey]int
	most, unrecorded int
}

func (h *hiddenTurns) add(step stepKey, unrecorded int) *hiddenTurns {
	if h == nil {
		h = &hiddenTurns{steps: map[stepKey]int{}}
	}
	if h.unrecorded += unrecorded; unrecorded == 0 {
		h.steps[step]++
		h.most = max(h.most, h.steps[step])
	}
	return h
}

func (h *hiddenTurns) count() int {
	if h == nil {
		return 0
	}
	return h.most + h.unrecorded
}

// returns words the end of a call, with the wake-ups that no row of it shows.
func (o *outline) returns(c *call, shown []bool) string {
	if c.begin < 0 {
		return "returns"
	}
	text := strings.TrimSpace(o.at(c.begin).Name + " returns " + o.at(c.end).Outcome)
	var woken []int32
	for _, i := range c.steps {
		if !shown[i] {
			woken = append(woken, o.lines[i].woken...)
		}
	}
	if len(woken) > 0 {
		text += ", wakes " + o.names(woken)
	}
	return text
}

func (o *outline) names(threads []int32) string {
	var names []string
	for _, u := range slices.Compact(slices.Sorted(slices.Values(threads))) {
		names = append(names, o.Threads[u])
	}
	return listed(names)
}

func method(call string) string {
	name, _, _ := strings.Cut(call, "(")
	return name
}

// summarize says which calls begin at some lines.
func (o *outline) summarize(begins []int) string {
	var methods []string
	counts, open := map[string]int{}, 0
	for _, i := range begins {
		name := method(o.at(i).Name)
		if counts[name]++; counts[name] == 1 {
			methods = append(methods, name)
		}
		if o.calls[o.at(i).Call].end < 0 {
			open++
		}
	}
	for i, name := range methods {
		methods[i] = grouped(counts[name]) + " " + name
	}
	text := counted(len(begins), "call") + ": " + strings.Join(methods, ", ")
	switch first := o.at(begins[0]); {
	case len(begins) == 1:
		text = o.Threads[first.Thread] + " calls " + first.Name
		if end := o.calls[first.Call].end; end >= 0 && o.at(end).Outcome != "" {
			text += ", which returns " + o.at(end).Outcome
		}
	case len(methods) == 1:
		text = counted(len(begins), "call") + " of " + method(first.Name)
	}
	switch {
	case open == 0:
	case len(begins) == 1:
		text += ", and stays inside"
	case open == len(begins):
		text += ", which all stay inside"
	default:
		text += "; " + grouped(open) + " still inside at the end"
	}
	return "-- " + text + " --"
}

// headline puts on one row the opening calls of threads that do nothing else.
func (o *outline) headline(rows []draft) []draft {
	const most = 6
	n := 0
	for n < min(len(rows)-1, most) && rows[n].line >= 0 && o.at(rows[n].line).Action == Returns && !slices.Contains(o.Subjects, rows[n].thread) {
		n++
	}
	for n > 0 && slices.ContainsFunc(rows[n:], func(later draft) bool {
		return slices.ContainsFunc(rows[:n], func(r draft) bool { return r.thread == later.thread })
	}) {
		n--
	}
	if n == 0 {
		return rows
	}
	var calls []string
	for _, row := range rows[:n] {
		calls = append(calls, strings.Replace(strings.TrimSuffix(row.text, " returns"), " returns ", " = ", 1))
	}
	rows[n-1] = draft{line: -1, thread: -1, kind: NoteRow, text: "-- after " + strings.Join(calls, ", ") + " --", after: rows[n-1].after}
	return rows[n-1:]
}
