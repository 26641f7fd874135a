package stress

import (
	"math"
	"slices"
	"strings"
)

// The ranks of lines. A trace takes them in rising order, for as long as it has room.
const (
	essential = -1
	// A line further from the failure than distant is worth no row, even if there is room.
	distant = 40
	never   = math.MaxFloat32
)

// weigh ranks the lines by their distance from the failure, along what each depends on: a
// backward slice. keep are events that must be shown besides.
func (o *outline) weigh(keep []int) {
	o.link()
	o.countVisits()
	const unrelated = 9
	for i := range o.lines {
		o.lines[i].rank = unrelated
	}
	pinned := o.seeds(keep)
	for _, i := range pinned {
		o.lines[i].rank = 0
	}
	for _, subject := range o.Subjects[:min(len(o.Subjects), 3)] {
		o.seedNeglect(subject)
	}
	for i := len(o.lines) - 1; i >= 0; i-- {
		for _, e := range o.lines[i].before {
			o.lines[e.line].rank = min(o.lines[e.line].rank, o.lines[i].rank+e.cost)
		}
	}
	o.addCosts()
	for _, i := range pinned {
		o.lines[i].rank = essential
	}
	for _, c := range o.calls[1:] {
		for _, i := range c.steps {
			if c.begin >= 0 {
				o.lines[c.begin].rank = min(o.lines[c.begin].rank, o.lines[i].rank)
			}
		}
	}
}

// link finds what each line depends on.
func (o *outline) link() {
	writer, user := map[int32]int{}, map[int32]int{} // by object
	waker, sleep := map[int32]int{}, map[int32]int{} // by thread, from 1
	previous := map[int32]int{}                      // by call
	for i := range o.lines {
		l, e := &o.lines[i], o.at(i)
		depend := func(on map[int32]int, key int32, cost float32) {
			if j, ok := on[key]; ok && key != 0 {
				l.before = append(l.before, dependence{j, cost})
			}
		}
		depend(previous, e.Call, 0.3)
		for _, read := range l.reads {
			depend(writer, o.Events[read].Object, 1)
		}
		switch {
		case e.Action.Sees(), e.Action.Sets():
			depend(writer, e.Object, 1)
		case e.Action == Resumes:
			depend(waker, e.Thread+1, 1)
		case e.Action == Sleeps, e.Action == Blocks:
			depend(user, e.Object, 1)
		case e.Action == Acquires:
			depend(user, e.Object, 3)
		}
		if previous[e.Call] = i; e.Action.Sets() {
			writer[e.Object] = i
		}
		if e.Action == Acquires || e.Action == Releases || e.Action == Signals {
			user[e.Object] = i
		}
		for n, u := range l.woken {
			if waker[u+1] = i; n < 2 {
				depend(sleep, u+1, 1)
			}
		}
		if e.Action == Sleeps {
			sleep[e.Thread+1] = i
		}
	}
}

type stepKey struct {
	site   int32
	action Action
	holds  bool
	name   string // where there is no site
}

func (o *outline) step(i int) stepKey {
	e := o.at(i)
	if e.Site == 0 {
		return stepKey{action: e.Action, name: e.Name}
	}
	return stepKey{site: e.Site, action: e.Action, holds: e.Holds}
}

func (o *outline) countVisits() {
	latest := map[stepKey]int{}
	for _, c := range o.calls[1:] {
		clear(latest)
		for _, i := range c.steps {
			l := &o.lines[i]
			if j, again := latest[o.step(i)]; again {
				l.visit, l.first = o.lines[j].visit+1, o.lines[j].first
			} else {
				l.first = i
			}
			latest[o.step(i)] = i
		}
		for _, i := range c.steps {
			o.lines[i].visits = o.lines[latest[o.step(i)]].visit + 1
		}
	}
}

// looping reports whether a line is a later turn of a loop.
func (l *line) looping() bool { return l.visits > 2 && l.visit > 0 }

// endless reports whether a line is a later turn of the loop that its call is still going round.
func (o *outline) endless(i int) bool {
	c := &o.calls[o.at(i).Call]
	if c.end >= 0 || !o.lines[i].looping() {
		return false
	}
	where := o.where(c)
	return where < i && o.at(where).Action != Sleeps && o.at(where).Action != Blocks
}

// firstOfLastLoop returns the line that stands for an endless one: the same step's first or,
// if other threads have run since that, its first after the call last did something new.
func (o *outline) firstOfLastLoop(i int) int {
	c, first := &o.calls[o.at(i).Call], o.lines[i].first
	where := o.where(c)
	if slices.Index(c.steps, where)-slices.Index(c.steps, first) == where-first {
		return first
	}
	return c.steps[slices.IndexFunc(c.steps, func(j int) bool { return j > where && o.lines[j].first == first })]
}

// lastCall returns the latest call of a thread, or nil.
func (o *outline) lastCall(thread int32) *call {
	for n := len(o.calls) - 1; n > 0; n-- {
		if c := &o.calls[n]; c.thread == thread && (c.begin >= 0 || len(c.steps) > 0) {
			return c
		}
	}
	return nil
}

// where returns the line that says where an open call is: its last, or the first turn of its loop.
func (o *outline) where(c *call) int {
	if c.settled {
		return c.where
	}
	c.where, c.settled = c.begin, true
	for _, last := range slices.Backward(c.steps) {
		if a := o.at(last).Action; a != Loops && a != Preempted && !o.internal(last) && (!o.lines[last].looping() || a == Sleeps || a == Blocks) {
			c.where = last
			break
		}
	}
	return c.where
}

// seeds returns the lines that a trace must show.
func (o *outline) seeds(keep []int) (pinned []int) {
	const most = 6
	for _, subject := range o.Subjects[:min(len(o.Subjects), most)] {
		if c := o.lastCall(subject); c != nil && c.end >= 0 {
			pinned = append(pinned, c.end, c.begin)
		} else if c != nil {
			pinned = append(pinned, o.where(c))
		}
	}
	// Of the threads that wait in the same place, a few stand for all.
	waiting := map[stepKey]int{}
	for n := 1; n < len(o.calls) && (o.Kind == Deadlock || o.Kind == Livelock); n++ {
		if c := &o.calls[n]; c.begin >= 0 && c.end < 0 && len(pinned) < 2*most {
			last := o.where(c)
			if waiting[o.step(last)]++; waiting[o.step(last)] <= 2 {
				pinned = append(pinned, last)
			}
		}
	}
	prints := 0
	for i, l := range slices.Backward(o.lines) {
		switch e := o.at(i); {
		case e.Races, e.Action == Crashes, e.Action == Remarks && e.Call != 0 && l.visit == 0:
			pinned = append(pinned, i)
		case slices.Contains(keep, l.event), slices.ContainsFunc(l.reads, func(read int) bool { return slices.Contains(keep, read) }):
			if o.endless(i) {
				i = o.firstOfLastLoop(i)
			}
			pinned = append(pinned, i)
		case e.Action == Prints && l.visit == 0 && prints < 2*most:
			prints++
			pinned = append(pinned, i)
		}
	}
	if len(pinned) == 0 && len(o.lines) > 0 {
		pinned = append(pinned, len(o.lines)-1)
	}
	return pinned
}

// seedNeglect brings in what was done, to what a waiter waits for, while it waited. No slice
// leads there, since the waiter never saw it.
func (o *outline) seedNeglect(thread int32) {
	c := o.lastCall(thread)
	if c == nil || c.end >= 0 || len(c.steps) == 0 {
		return
	}
	awaited := map[int32]bool{}
	for _, i := range c.steps {
		if e := o.at(i); e.Action != Acquires && e.Action != Releases && e.Action != Loops {
			awaited[e.Object] = true
		}
		for _, read := range o.lines[i].reads {
			awaited[o.Events[read].Object] = true
		}
	}
	for i := c.steps[0]; i < len(o.lines); i++ {
		e := o.at(i)
		touches := e.Object != 0 && e.Action != Loops && awaited[e.Object] && (e.Action.Sets() || e.Action == Signals || e.Action == Releases)
		if e.Action == Tests {
			touches = slices.ContainsFunc(o.lines[i].reads, func(read int) bool { return awaited[o.Events[read].Object] })
		}
		if touches && e.Thread != thread {
			o.lines[i].rank = min(o.lines[i].rank, 1.5)
		}
	}
}

// addCosts moves down what tells little: routine locking, constants, and more of the same.
func (o *outline) addCosts() {
	changed := map[int32]bool{}
	for i := range o.lines {
		if e := o.at(i); e.Action.Sets() && !o.makes(e.Call) {
			changed[e.Object] = true
		}
	}
	later := map[stepKey]int{}
	// unrecorded has the calls that go on looping after the line, so that it is no last turn.
	unrecorded := map[int32]bool{}
	for i := len(o.lines) - 1; i >= 0; i-- {
		l, e := &o.lines[i], o.at(i)
		if e.Action == Loops {
			unrecorded[e.Call] = true
		}
		switch {
		case e.Action == Calls:
			continue
		case e.Action == Loops, e.Action == Returns, e.Action == Reads && !changed[e.Object] && o.Place(e).Into == "",
			o.internal(i):
			l.rank = never
			continue
		case (e.Action == Reads || e.Action == Writes) && e.Value == "":
			l.rank += 6
			if strings.HasPrefix(o.Place(e).Text, "append(") {
				l.rank = never // the assignment says it better
			}
		case e.Injected, e.Action == Preempted, e.Action == Remarks, e.Action == Prints:
			l.rank = min(l.rank, 1)
		case e.Action == Sleeps, len(l.woken) > 0:
			l.rank--
		case e.Action == Resumes, e.Action == Blocks:
			l.rank += 2
		case (e.Action == Acquires || e.Action == Releases) && e.Name != "P()" && e.Name != "V()" && o.Kind != DataRace:
			if l.rank += 5; o.routine(i) {
				l.rank += 2 * distant
			}
		case e.Action == Acquires, e.Action == Releases, e.Action == Signals:
			l.rank++
		}
		if o.makes(e.Call) && o.Kind != Leak {
			l.rank += 2 * distant
		}
		// A loop is shown by its first turn and, if it ends, by its last.
		if l.looping() && (l.visit < l.visits-1 || unrecorded[e.Call] || o.endless(i)) {
			first := &o.lines[l.first]
			first.rank, l.rank = min(first.rank, l.rank), l.rank+2*distant
			continue
		}
		if l.visit > 0 {
			l.rank++
		}
		l.rank += float32(min(later[o.step(i)]*later[o.step(i)], 2*distant)) / 2
		later[o.step(i)]++
	}
	o.rankCalls()
}

// internal reports whether a line is a dependency's own bookkeeping.
func (o *outline) internal(i int) bool {
	e := o.at(i)
	return (e.Action == Reads || e.Action == Writes) && o.Place(e).Library
}

// routine reports whether a line takes a lock as its call's first step, or drops one as its last.
func (o *outline) routine(i int) bool {
	steps := o.calls[o.at(i).Call].steps
	return len(steps) > 1 && (o.at(i).Action == Acquires && steps[0] == i || o.at(i).Action == Releases && steps[len(steps)-1] == i)
}

// rankCalls has the first and the last few of each shape stand for the calls of a long run.
func (o *outline) rankCalls() {
	const few = 14
	total, seen := map[uint64]int{}, map[uint64]int{}
	for _, c := range o.calls {
		total[c.shape]++
	}
	for _, c := range o.calls[1:] {
		if c.begin < 0 {
			continue
		}
		seen[c.shape]++
		l := &o.lines[c.begin]
		switch later := total[c.shape] - seen[c.shape]; {
		case len(o.calls) <= few:
			l.rank = 0
		case later == 0, seen[c.shape] == 1:
			l.rank = min(l.rank, 4)
		case len(o.calls) <= 3*few:
			l.rank = min(l.rank+float32(later), 6+float32(later))
		default:
			l.rank += float32(later * min(later, distant))
		}
	}
	if len(o.calls) > 1 && o.calls[1].begin >= 0 {
		o.lines[o.calls[1].begin].rank = 0
	}
}

// makes reports whether a call is the one that makes an instance.
func (o *outline) makes(number int32) bool {
	c := &o.calls[number]
	return c.begin >= 0 && method(o.at(c.begin).Name) == "New"
}
