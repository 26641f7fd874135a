package stress

// In a scenario with Calls, the search also chooses which call comes next, and when. A thread
// that has none to make is idle: the default policy leaves it so, and it keeps nobody waiting.

// offer is the choices that an idle thread has. Each paid one uses up one of Scenario.Calls.
type offer struct {
	free, paid int
	count      func() int // if set, gives free
}

// Offer makes t idle, with so many choices of each sort. t must be running or not yet started,
// and its next act must be Await.
func (t *Thread) Offer(free, paid int) {
	t.offer = offer{free: free, paid: paid}
	t.leave(idling)
}

// OfferAsMany is Offer for free choices whose number changes as others run.
func (t *Thread) OfferAsMany(count func() int) {
	t.Offer(0, 0)
	t.offer.count = count
}

// Waits reports whether t is asleep, or waits for a lock that is held.
func (t *Thread) Waits() bool { return t.state == parked || t.state == active && !t.runnable() }

// Await returns the choice that the search makes for t, the free ones first, or -1 after Dismiss.
func (t *Thread) Await() int {
	r := t.run
	if t.state == idling {
		t.reschedule(yielding)
	}
	n := t.choices()
	if n == 0 {
		return -1
	}
	choice := 0
	if t.credit = true; n > 1 {
		choice = r.choose(t, callChoice, n)
	}
	if t.trail.Ints(choice); choice >= t.offer.free {
		r.calls++
	}
	t.offer = offer{}
	return choice
}

func (t *Thread) choices() int {
	if t.offer.count != nil {
		t.offer.free = t.offer.count()
	}
	if t.run.calls < t.run.scenario.Calls {
		return t.offer.free + t.offer.paid
	}
	return t.offer.free
}

// Dismiss ends the wait of an idle thread.
func (t *Thread) Dismiss() {
	t.offer = offer{}
	t.run.activate(t)
}

// Admit follows Settle, and lets the search pick an idle thread, or wake a sleeper as an
// injected fault. It reports whether it did; that thread then runs once t settles again.
func (t *Thread) Admit() bool {
	r := t.run
	t.checkOver()
	options := r.withIdlers(append(r.options[:0], t), false)
	for _, u := range r.threads {
		if u.state == parked && u.light && r.faults < r.scenario.Faults {
			options = append(options, u)
		}
	}
	t.events++
	r.options = options
	r.decision = decision{kind: threadChoice, thread: t, fallback: t.id, options: options, free: true, rest: true}
	u := r.threads[r.ask(&r.decision)]
	if t.checkOver(); u == t {
		return false
	}
	if u.state == parked {
		r.faults++
	}
	r.activate(u)
	r.admitted = u
	return true
}

// withIdlers adds the idle threads that may take the processor from the first of a list, if busy.
func (r *run) withIdlers(list []*Thread, busy bool) []*Thread {
	if busy && r.owner != nil && r.owner.runnable() {
		return list
	}
	for _, u := range r.threads {
		if u.state == idling && u.choices() > 0 && (!busy || u.priority >= list[0].priority) {
			list = append(list, u)
		}
	}
	return list
}

// pickAny is pick for a scenario with Calls. The default is the same, but the search is asked
// at every step, and may choose a spinner.
func (r *run) pickAny(t *Thread, how handover) *Thread {
	if u := r.admitted; u != nil {
		r.admitted = nil
		return u
	}
	fallback := r.pickLively(t, how, false)
	if r.quantum = 0; fallback == nil || fallback == r.woke {
		r.woke = nil
		return fallback
	}
	r.options = r.withIdlers(r.movers(), true)
	r.decision = decision{kind: threadChoice, thread: t, fallback: fallback.id, options: r.options, free: how == yielding}
	next := r.threads[r.ask(&r.decision)]
	if next.state == idling {
		r.activate(next)
	}
	return next
}
