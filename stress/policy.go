package stress

import (
	"cmp"
	"slices"
)

// handover says how a thread comes to a scheduling decision.
type handover uint8

const (
	preempting handover = iota // it would go on: leaving it is a preemption
	yielding
)

type decisionKind uint8

const (
	threadChoice decisionKind = iota
	valueChoice
	freeChoice
	faultChoice
	callChoice
)

// decision is a question to the strategy. The answer is a thread's id for a
// threadChoice, and otherwise a number below n.
type decision struct {
	kind     decisionKind
	thread   *Thread // who asks
	fallback int     // the default policy's answer
	n        int

	options []*Thread
	// free says that the asker cannot or need not go on.
	free bool
	// insist says that the asker is spinning, and is no option, but may be
	// chosen all the same: it then spins on until it does something new.
	insist bool
	// rest says that nothing has to happen: the asker has just settled.
	rest bool
}

// strategy picks the schedules of a search.
type strategy interface {
	// begin is called before each schedule.
	begin(r *run)
	decide(d *decision) int
}

func (r *run) ask(d *decision) int {
	if r.coasting {
		return d.fallback
	}
	r.decisions++
	v := r.strategy.decide(d)
	if v != d.fallback {
		r.deviations = append(r.deviations, Deviation{Thread: uint32(d.thread.id), Event: d.thread.events, Value: uint64(v)})
	}
	return v
}

func (r *run) choose(t *Thread, kind decisionKind, n int) int {
	t.checkOver()
	t.events++
	r.decision = decision{kind: kind, thread: t, n: n}
	v := r.ask(&r.decision)
	if r.proving && kind != callChoice && (kind != faultChoice || v > 0) {
		t.trail.Ints(int(kind), v)
	}
	return v
}

// reschedule lets the next thread run, and returns when it is t's turn.
func (t *Thread) reschedule(how handover) {
	if t.events++; t.run.trace != nil {
		t.settleStores(0)
	}
	t.keepWatch()
	if next := t.run.pick(t, how); next != t && !t.run.over {
		t.switchTo(next, how, t.site)
	}
	t.checkOver()
}

func (t *Thread) switchTo(next *Thread, how handover, site int) {
	r := t.run
	if r.trace != nil {
		t.recordSwitch(how, site)
	}
	r.switches++
	r.next = next
	t.co.yield(struct{}{})
}

func (t *Thread) runnable() bool {
	return t.state == active && (t.latch == nil || t.latch.Holder == nil)
}

// movers lists the threads that may run now, by id.
func (r *run) movers() []*Thread {
	list := r.options[:0]
	if r.owner != nil && r.owner.runnable() {
		return append(list, r.owner)
	}
	for _, t := range r.active {
		if t.latch != nil && t.latch.Holder != nil {
			continue
		}
		if r.ranked && t == r.ticker {
			continue
		}
		if r.ranked && len(list) > 0 && t.priority != list[0].priority {
			if t.priority < list[0].priority {
				continue
			}
			list = list[:0]
		}
		list = append(list, t)
	}
	// Time has no priority: it passes whoever runs, and keeps nobody from running.
	if r.ranked && r.ticker != nil && r.ticker.runnable() {
		at, _ := slices.BinarySearchFunc(list, r.ticker.id, func(t *Thread, id int) int { return t.id - id })
		list = slices.Insert(list, at, r.ticker)
	}
	if r.scenario.Timing != Early {
		list = r.holdBackTime(list)
	}
	r.work += len(r.active) / 16
	r.options = list
	return list
}

// pick returns the thread that runs after t's step.
func (r *run) pick(t *Thread, how handover) *Thread {
	if r.scenario.Calls > 0 {
		return r.pickAny(t, how)
	}
	return r.pickLively(t, how, true)
}

// pickLively is pick among the threads that have something new to do, if there are any.
func (r *run) pickLively(t *Thread, how handover, ask bool) *Thread {
	if r.scenario.Timing != Early {
		r.drift()
	}
	if r.quantum > 0 && t.runnable() {
		r.spendQuantum()
		return t
	}
	r.quantum, r.insisted = 0, 0
	movers := r.movers()
	if len(movers) == 0 {
		return r.quiet()
	}

	// Spinners wait for those who have something new to do.
	lively, mayGoOn := 0, false
	for i, u := range movers {
		mayGoOn = mayGoOn || u == t
		if !u.stale() {
			movers[lively], movers[i] = u, movers[lively]
			lively++
		}
	}
	if lively == 0 {
		return r.pickFairly(movers)
	}
	movers = movers[:lively]

	stale := t.stale()
	goesOn := mayGoOn && !stale
	fallback := t
	if !goesOn || t == r.ticker || t.loses {
		fallback = r.inTurn(t, movers)
	}
	insist := mayGoOn && stale && t != r.ticker
	if !ask || lively == 1 && !insist {
		return fallback
	}
	r.decision = decision{
		kind: threadChoice, thread: t, fallback: fallback.id, options: movers,
		free: !goesOn || how == yielding, insist: insist,
	}
	next := r.threads[r.ask(&r.decision)]
	if insist && next == t {
		r.quantum, r.insisted = Patience, t.site
	}
	return next
}

// inTurn returns the first mover after t. A loser comes after the others, and time passes last.
func (r *run) inTurn(t *Thread, movers []*Thread) *Thread {
	var first, loser *Thread
	for _, u := range movers {
		if u.loses {
			loser = u
		}
		if u == r.ticker || u.loses {
			continue
		}
		if u.id > t.id {
			return u
		}
		if first == nil {
			first = u
		}
	}
	return cmp.Or(first, loser, r.ticker)
}
