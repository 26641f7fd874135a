package stress

import "unsafe"

// processor is what orders the stretches with interrupts off, as one lock would.
func (r *run) processor() unsafe.Pointer { return pointerTo(&r.owner) }

// SetInterrupts turns interrupts on or off for t, and returns the old state.
// While t runs with them off, no other thread does. Others run while it sleeps.
func (t *Thread) SetInterrupts(on bool) (wereOn bool) {
	wereOn = !t.masked
	if wereOn && !on {
		t.Acquire(t.run.processor())
	} else if on && !wereOn {
		t.Release(t.run.processor())
	}
	t.masked = !on
	t.run.owner = nil
	if t.masked {
		t.run.owner = t
	} else {
		t.run.quantum = 0
	}
	return wereOn
}

// Interrupts reports whether t has interrupts on.
func (t *Thread) Interrupts() bool { return !t.masked }

// Priority returns the priority of t. A goroutine starts with its creator's.
func (t *Thread) Priority() int { return t.priority }

// SetPriority sets the priority of t, which need not be running. A thread runs
// only while none of higher priority can.
func (t *Thread) SetPriority(p int) {
	if current.call == "" && !current.background {
		t.assigned = p
	}
	if p != t.priority {
		for _, u := range t.run.threads {
			u.unstall()
		}
	}
	t.priority = p
	t.run.ranked, t.run.quantum = true, 0
	current.credit = false
}

// MayFreeze lets the search stop t for ever at any step inside a call, and the
// goroutines that it starts at any step. At most one thread of a schedule freezes.
func (t *Thread) MayFreeze() { t.freezable = true }

// EndFreezing lets no thread freeze from now on, and reports whether one has.
func (t *Thread) EndFreezing() (froze bool) {
	froze, t.run.froze = t.run.froze, true
	return froze
}

// Frozen reports whether t has been stopped for ever.
func (t *Thread) Frozen() bool { return t.state == frozen }

func (t *Thread) freeze() {
	t.run.froze = true
	t.Note("frozen for ever")
	t.leave(frozen)
	t.reschedule(yielding)
}
