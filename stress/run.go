package stress

import (
	"cmp"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

const (
	maxThreads = 20_000
	// maxWork bounds a stretch of a schedule in which no call begins or returns.
	maxWork = 40_000_000
	// leastReturns calls are made however slow they are, so that slow code is judged too.
	leastReturns = 64
)

// serials numbers schedules, and stamps the tables that outlive them.
var serials uint64

// run executes schedules of one scenario, one after another, reusing memory.
type run struct {
	scenario *Scenario
	program  *Program
	strategy strategy
	serial   uint64
	asides   []bool // by site
	// pulsed is the work of this schedule at the last pulse. It is negative if that was in an earlier one.
	pulsed int

	// What the search has learnt, by site. It changes which decisions are
	// offered and never the default, so a schedule replays without it.
	racy, endless []bool
	racySites     int
	stepSites     stepSites
	reached       []uint64 // by block: the last schedule to come to it

	// What a search for a proof has learnt. It begins again after each lesson.
	proving   bool
	contested []bool // by site
	refuted   assumption
	lessons   int
	view      view

	idleCoroutines []*coroutine
	spare          []*Thread
	options        []*Thread
	decision       decision
	memory         memory

	schedule
}

// schedule is the state that every schedule starts afresh.
type schedule struct {
	threads []*Thread // by id
	active  []*Thread // by id
	live    int
	next    *Thread
	over    bool

	deviations []Deviation
	findings   []found
	visits     []Visit
	because    func() string
	watch      func(t *Thread)
	trace      *recorder
	// everyAccess offers a decision at every plain access, racy or not.
	everyAccess bool
	coasting    bool

	steps, work, switches, decisions int
	bulk, returns                    int
	worked                           int // by the last progress
	faults                           int
	counts                           [counters]int

	owner         *Thread // has interrupts off
	ranked, froze bool

	calls          int
	admitted, woke *Thread // by Admit, and by quiet
	roots          []func(*fingerprint.Walk)
	// hidden says that there is state which nothing shows.
	hidden, forgot       bool
	finished, unprovable bool

	spinning
	clock
}

func newRun(sc *Scenario) *run {
	program := sc.Program
	if program == nil {
		program = &Program{}
	}
	n := max(1, len(program.Sites))
	return &run{
		scenario: sc, program: program, asides: program.asides(), reached: make([]uint64, len(program.Blocks)),
		racy: make([]bool, n), endless: make([]bool, n), contested: make([]bool, n),
		stepSites: stepSites{numbers: make([]int32, n)},
	}
}

// execute runs one schedule. trace may be nil.
func (r *run) execute(s strategy, trace *recorder) {
	serials++
	r.serial, r.strategy = serials, s
	r.spare, r.pulsed = append(r.spare, r.threads...), r.pulsed-r.work
	r.schedule = schedule{
		threads: r.threads[:0], active: r.active[:0],
		deviations: r.deviations[:0], findings: r.findings[:0], visits: r.visits[:0], roots: r.roots[:0], trace: trace,
	}
	r.memory.reset()
	s.begin(r)

	r.next = r.newThread("main", r.main)
	for !r.over {
		r.resume(r.next)
	}
	// Threads may start no others now, so the list is final.
	for _, t := range r.threads {
		if t.co != nil {
			t.fuel = 0
			r.resume(t)
		}
	}
	current = nil
}

func (r *run) main() {
	if r.program.Init != nil {
		r.program.Init()
	}
	if r.trace != nil {
		r.trace.started = true
	}
	r.scenario.Body(current)
	r.finished = true
}

// resume runs t until it hands control back.
func (r *run) resume(t *Thread) {
	if t.co == nil {
		if n := len(r.idleCoroutines); n > 0 {
			t.co, r.idleCoroutines = r.idleCoroutines[n-1], r.idleCoroutines[:n-1]
		} else {
			t.co = newCoroutine()
		}
		t.co.thread = t
	}
	current = t
	r.memory.changes++
	if t.masked {
		r.owner = t
		t.Acquire(r.processor())
	}
	t.co.resume()
	if t.masked {
		t.Release(r.processor())
	}
	switch {
	case t.co.abandoned:
		t.co = nil
		r.work += 20_000 // its stack is never freed, so few schedules may do this
	case t.state == done:
		r.idleCoroutines = append(r.idleCoroutines, t.co)
		t.co = nil
	}
}

func (r *run) close() {
	for _, c := range r.idleCoroutines {
		c.stop()
	}
}

func (r *run) newThread(name string, body func()) *Thread {
	var t *Thread
	if n := len(r.spare); n > 0 {
		t, r.spare = r.spare[n-1], r.spare[:n-1]
	} else {
		t = &Thread{}
	}
	*t = Thread{
		run: r, id: len(r.threads), name: name, body: body, credit: true, fuel: fuelPerStep,
		spin: spin{seen: t.seen}, vector: t.vector[:0], trail: t.trail,
	}
	t.trail.Cut(fingerprint.Mark{})
	t.forgetSites()
	t.takeSlot()
	r.threads = append(r.threads, t)
	r.active = append(r.active, t)
	r.live++
	r.work += 4
	return t
}

func (r *run) activate(t *Thread) {
	t.state = active
	i := len(r.active)
	r.active = append(r.active, t)
	for ; i > 0 && r.active[i-1].id > t.id; i-- {
		r.active[i] = r.active[i-1]
	}
	r.active[i] = t
	if r.ranked {
		r.quantum = 0
	}
}

// leave takes t out of the threads that can be chosen.
func (t *Thread) leave(s state) {
	r := t.run
	if i := slices.Index(r.active, t); i >= 0 {
		r.active = append(r.active[:i], r.active[i+1:]...)
	}
	if r.owner == t {
		r.owner = nil
	}
	t.state = s
	t.excuseSpinners()
}

// Work charges the search for an operation that takes as long as n steps, such
// as making or copying some hundreds of bytes for each.
func (t *Thread) Work(n int) {
	r := t.run
	r.work += n
	if n > 1 {
		r.bulk += n
		t.fuel -= min(n, 4) * fuelPerStep / 4 // so that a slow endless loop is found as soon
	}
	if r.work-r.pulsed > pulseWork {
		t.Pulse()
	}
	// A pause may have grown with the time that its thread has waited.
	if r.work-r.worked > maxWork+pauseGrowth*r.worked && !r.over {
		t.Abort(Limit, t.subject()+" is still working after the most steps that one call may take")
	}
}

// Charge counts work of the scenario's own, as long as n steps, against the search's budgets.
func (t *Thread) Charge(n int) {
	t.run.work += n
	t.run.worked += n
}

// Pulse gives a sign of life, so that the scenario's own long work is not taken for code that hangs.
func (t *Thread) Pulse() {
	r := t.run
	if r.pulsed = r.work; r.scenario.Pulse != nil {
		r.scenario.Pulse()
	}
}

// endIfSpent ends a schedule that has used up its budget. A call has just returned, so
// that says nothing against the code.
func (t *Thread) endIfSpent() {
	r := t.run
	if r.returns++; r.returns > leastReturns && r.work > cmp.Or(r.scenario.Longest, maxWork) {
		t.Stop()
	}
}
