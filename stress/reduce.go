package stress

// A search for a proof starts with assumptions that make most schedules alike. It checks each
// as it goes, and when one fails it takes that one back and begins again. That is sound because
// a schedule is like one that is tried up to the first step that breaks an assumption.

// assumption is something that no schedule has yet shown to be false.
type assumption uint8

const (
	// ownLocks: a mutex is seen only by Lock, and freed only by its holder. So nobody can tell
	// whether a thread took it just now or a little earlier.
	ownLocks assumption = 1 << iota
	// lockedConds: a condition is used only under its lock, so the same goes for a signal.
	lockedConds
	// strangers: no order of accesses rests on what a thread knew from an earlier call.
	strangers
)

func (r *run) assumes(a assumption) bool { return r.refuted&a == 0 }

func (r *run) refute(a assumption) {
	if r.proving && r.assumes(a) {
		r.refuted |= a
		r.lessons++
	}
}

// Unseen says that no other thread can tell whether t has taken its last step yet. A proof
// then needs no preemption before the next, unless that may have to wait for a lock.
func (t *Thread) Unseen() { t.unseen = true }

// Took is Unseen for a step that has locked a mutex.
func (t *Thread) Took() { t.unseen = t.run.assumes(ownLocks) }

// Frees says that t's next step unlocks a mutex. That can only help others, so nothing is lost if it comes at once.
func (t *Thread) Frees() { t.unseen = t.unseen || t.run.assumes(ownLocks) }

// Peek says that t has tried a mutex without waiting, or frees one that it does not hold.
func (t *Thread) Peek() { t.run.refute(ownLocks) }

// Signals says that t has used a condition, with its mutex held or not.
func (t *Thread) Signals(locked bool) {
	if !locked {
		t.run.refute(lockedConds)
	}
	t.unseen = t.run.assumes(ownLocks | lockedConds)
}

// Relocks says whether t will do nothing until it has a mutex again that it has just released.
// That will then tell it all that it knows, and all that a signal does.
func (t *Thread) Relocks(will bool) { t.relocks = will }

// Rethink begins a search for a proof again, since the scenario has been showing too little.
func (t *Thread) Rethink() { t.run.lessons++ }

// Unprovable says that the search cannot cover all that may happen in this schedule.
func (t *Thread) Unprovable() { t.run.unprovable = true }

// Forget lets a search for a proof have t know no more than a new thread would. That can invent
// a race but never hide one, so the first race refutes the assumption.
func (t *Thread) Forget() {
	r := t.run
	if !r.proving || !r.assumes(strangers) {
		return
	}
	r.forgot = true
	t.vector = t.vector[:1] // what the main thread did before it
	t.takeSlot()
}
