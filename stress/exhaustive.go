package stress

import "slices"

const maxCost = 8

// exhaustive tries every schedule, those with the fewest preemptions first.
// Each schedule is an earlier one with one more deviation after its last, so
// none runs twice. An injected fault, or a choice off the default, costs as
// much as a preemption.
type exhaustive struct {
	run    *run
	budget int // schedules; the queues hold no more than can be run
	queues [maxCost + 1][]node
	// limit is the lowest cost whose queue has had to turn schedules away.
	limit int
	// partial says that some schedule was not queued.
	partial bool

	cost, index int // of the running schedule
	script      []Deviation
}

type node struct {
	Deviation
	parentCost uint8
	parent     int32
}

func newExhaustive(budget int) *exhaustive {
	e := &exhaustive{budget: budget, limit: maxCost + 1, index: -1}
	e.queues[0] = []node{{parent: -1}}
	return e
}

// advance moves to the next schedule, and reports whether there is one.
func (e *exhaustive) advance() bool {
	for e.index++; e.index >= len(e.queues[e.cost]); e.index = 0 {
		if e.cost == maxCost {
			return false
		}
		e.cost++
	}
	return true
}

// covered returns the highest cost that has been tried in full, or -1, and how
// many schedules that is. Call it after advance.
func (e *exhaustive) covered() (cost, schedules int) {
	cost = -1
	for c := range min(e.cost+1, e.limit) {
		if c == e.cost && e.index < len(e.queues[c]) {
			break
		}
		if len(e.queues[c]) > 0 {
			cost, schedules = c, schedules+len(e.queues[c])
		}
	}
	return cost, schedules
}

func (e *exhaustive) complete() bool {
	return !e.partial && e.cost == maxCost && e.index >= len(e.queues[maxCost])
}

func (e *exhaustive) begin(r *run) {
	e.run, e.script = r, e.script[:0]
	for n := e.queues[e.cost][e.index]; n.parent >= 0; n = e.queues[n.parentCost][n.parent] {
		e.script = append(e.script, n.Deviation)
	}
}

func (e *exhaustive) decide(d *decision) int {
	if n := len(e.script); n > 0 {
		next := e.script[n-1]
		if next.Event != d.thread.events || next.Thread != uint32(d.thread.id) || !d.allows(next.Value) {
			return d.fallback
		}
		e.script = e.script[:n-1]
		return int(next.Value)
	}
	switch d.kind {
	case threadChoice:
		e.offerThreads(d)
	case freeChoice, callChoice:
		for v := 1; v < d.n; v++ {
			e.offer(d, v, 0)
		}
	case valueChoice, faultChoice:
		// Of a wide range, such as a random number's, only a few values.
		e.partial = e.partial || d.n > 4
		for _, v := range slices.Compact([]int{1, min(2, d.n-1), max(d.n/2, min(2, d.n-1)), d.n - 1}) {
			e.offer(d, v, 1)
		}
	}
	return d.fallback
}

func (e *exhaustive) offerThreads(d *decision) {
	for _, t := range d.options {
		switch {
		case t.id == d.fallback:
		case d.free && t != e.run.ticker:
			e.offer(d, t.id, 0)
		default:
			e.offer(d, t.id, 1)
		}
	}
	if e.run.worthInsisting(d) {
		e.offer(d, d.thread.id, 0)
	}
}

func (e *exhaustive) offer(d *decision, value, cost int) {
	if cost += e.cost; cost >= e.limit {
		e.partial = true
		return
	}
	queued := 0
	for _, q := range e.queues[:cost+1] {
		queued += len(q)
	}
	if queued >= e.budget {
		e.limit, e.partial = cost, true
		return
	}
	e.queues[cost] = append(e.queues[cost], node{
		Deviation:  Deviation{Thread: uint32(d.thread.id), Event: d.thread.events, Value: uint64(value)},
		parentCost: uint8(e.cost), parent: int32(e.index),
	})
}

// worthInsisting reports whether the asker's loop may end by itself.
func (r *run) worthInsisting(d *decision) bool {
	site := d.thread.site
	return d.insist && site > 0 && site < len(r.endless) && !r.endless[site]
}
