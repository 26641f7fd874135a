package stress

import (
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

const (
	// maxBlind steps that cannot be told apart are taken for a loop that the search cannot close.
	maxBlind = 600
	// maxPause is the same for steps of one thread that no other can see.
	maxPause = 5000
	// maxChoice is the widest choice whose every answer is tried.
	maxChoice = 8
	maxFaults = 3
	// lostCause divides the budget of a search that can prove no more.
	lostCause = 4
)

// Reduction is a way in which a search for a proof saves schedules.
type Reduction uint8

// The reductions.
const (
	// Sections does not preempt a thread that has only taken locks since it was last chosen.
	Sections Reduction = 1 << iota
	// Matching ends a schedule at a state from which the search has gone on before.
	Matching
)

// prover tries every schedule of a scenario with Calls, those with the fewest calls and faults
// first. As in exhaustive, each is an earlier one with one more deviation.
type prover struct {
	run    *run
	nodes  []branch
	queues [][maxFaults + 1][]int32 // of nodes, by calls and faults
	known  map[fingerprint.Sum]int32
	graph  graph

	// Of the running schedule.
	node   int32
	script []Deviation
	// from is the last state, or -1 if something that need not happen has happened since.
	from         int32
	blind, pause int
	// steady leaves all that follows the script to the default policy, and cut says that the prover ended the schedule.
	steady, cut bool
}

// branch is the schedule that leaves its parent by a deviation.
type branch struct {
	Deviation
	parent, from int32
}

func newProver(sc *Scenario) *prover {
	p := &prover{
		nodes: []branch{{parent: -1, from: -1}}, known: map[fingerprint.Sum]int32{},
		queues: make([][maxFaults + 1][]int32, sc.Calls+1),
	}
	p.queues[0][0] = []int32{0}
	return p
}

// prove searches until the budget is spent, and sets Proven.
func (s *search) prove() {
	s.proving = true
	defer func() { s.proving = false }()
	for !s.attempt() {
		s.Proven = 0
	}
	if len(s.Failures) > 0 {
		s.Proven = 0
	}
}

// attempt is prove on the assumptions that are left. It reports false if it has learnt something.
func (s *search) attempt() bool {
	p, lessons, whole := newProver(s.scenario), s.lessons+s.racySites, s.scenario.Faults <= maxFaults
	// try reports whether the search may go on.
	try := func(node int32, steady bool) bool {
		if s.ended() || s.Work > s.scenario.Steps || s.Work > s.scenario.Steps/lostCause && (!whole || len(s.Failures) > 0) {
			return false
		}
		p.node, p.steady = node, steady
		s.try(p, Proof)
		// A schedule that stops with no verdict leaves the rest of itself untried.
		whole = whole && !s.unprovable && (p.cut || s.finished)
		if !p.cut && !steady {
			p.graph.rests(p.from)
		}
		return s.lessons+s.racySites == lessons
	}
	for calls := range p.queues {
		for faults := range p.queues[calls] {
			for queue := &p.queues[calls][faults]; len(*queue) > 0; {
				node := (*queue)[0]
				if *queue = (*queue)[1:]; !try(node, false) {
					return s.lessons+s.racySites == lessons
				}
			}
		}
		// Where threads can only go round, the scenario's own judge must say whether they may.
		for _, node := range p.graph.traps() {
			if !try(node, true) {
				return s.lessons+s.racySites == lessons
			}
		}
		if s.States = len(p.graph.states); whole {
			s.Proven = calls
		}
	}
	return true
}

func (p *prover) begin(r *run) {
	p.run, p.script, p.from, p.blind, p.pause, p.cut = r, p.script[:0], p.nodes[p.node].from, 0, 0, false
	for n := p.nodes[p.node]; n.parent >= 0; n = p.nodes[n.parent] {
		p.script = append(p.script, n.Deviation)
	}
}

func (p *prover) decide(d *decision) int {
	r := p.run
	if n := len(p.script); n > 0 {
		next := p.script[n-1]
		if next.Event != d.thread.events || next.Thread != uint32(d.thread.id) {
			return d.fallback
		}
		p.script = p.script[:n-1]
		return int(next.Value)
	}
	switch {
	case p.steady:
	case d.kind == threadChoice:
		return p.decideThread(d)
	case d.kind == faultChoice:
		p.offer(d, 1, -1, 0, 1)
	case d.kind == callChoice:
		for v := 1; v < d.n; v++ {
			p.offer(d, v, -1, min(1, max(0, 1+v-d.thread.offer.free)), 0)
		}
	default:
		r.unprovable = r.unprovable || d.n > maxChoice
		for v := 1; v < min(d.n, maxChoice); v++ {
			p.offer(d, v, p.from, 0, 0)
		}
	}
	return d.fallback
}

func (p *prover) decideThread(d *decision) int {
	r, t := p.run, d.thread
	if p.glued(d) {
		if p.pause++; p.pause > maxPause {
			return p.giveUp(d)
		}
		if d.fallback != t.id {
			p.node = p.branch(d, t.id, p.from)
		}
		return t.id
	}
	if p.pause = 0; len(d.options) == 1 && !d.rest && !d.options[0].stale() {
		return d.fallback
	}
	if d.rest && r.stirring() {
		return p.giveUp(d) // what the spinners would do next has not been tried
	}
	if !p.arrive() {
		p.cut, r.over = true, true
		return d.fallback
	}
	if p.blind > maxBlind {
		return p.giveUp(d)
	}
	if d.rest {
		p.graph.rests(p.from)
	}
	for _, u := range d.options {
		switch {
		case u.id == d.fallback || slices.Contains(r.view.twins, u):
		case u.state == idling:
			p.offer(d, u.id, -1, 1-min(1, u.offer.free), 0)
		case u.state == parked:
			p.offer(d, u.id, -1, 0, 1)
		default:
			p.offer(d, u.id, p.from, 0, 0)
		}
	}
	return d.fallback
}

// glued reports whether the asker's next step can be taken as one with its last.
func (p *prover) glued(d *decision) bool {
	r, t := p.run, d.thread
	if d.free || t.latch != nil || !slices.Contains(d.options, t) {
		return false
	}
	// Between two steps there are only plain accesses, and it is a failure if those can be seen.
	return t.burning || t.glued && !t.stale() && !r.ranked && r.scenario.Without&Sections == 0
}

// arrive notes the state that the schedule is in, and reports whether there is more to learn from it.
func (p *prover) arrive() (fresh bool) {
	r := p.run
	sum, ok := fingerprint.Sum{}, false
	if r.scenario.Without&Matching == 0 {
		sum, ok = r.fingerprint()
	}
	state, met := p.known[sum]
	if p.blind++; !ok || !met {
		state = p.graph.add(p.node)
	}
	if ok {
		p.known[sum] = state
	}
	p.graph.link(p.from, state)
	p.from = state
	return p.graph.reach(state, r.calls, r.faults)
}

// giveUp lets the default policy finish the schedule, which may yet show a failure.
func (p *prover) giveUp(d *decision) int {
	p.steady, p.run.unprovable = true, true
	return d.fallback
}

func (p *prover) branch(d *decision, value int, from int32) int32 {
	p.nodes = append(p.nodes, branch{Deviation{uint32(d.thread.id), d.thread.events, uint64(value)}, p.node, from})
	return int32(len(p.nodes) - 1)
}

// offer queues the schedule that answers d with a value, which costs so many calls and faults.
func (p *prover) offer(d *decision, value int, from int32, calls, faults int) {
	if faults += p.run.faults; faults <= maxFaults {
		queue := &p.queues[p.run.calls+calls][faults]
		*queue = append(*queue, p.branch(d, value, from))
	}
}
