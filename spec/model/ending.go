package model

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
)

const (
	// fewOrders that a blocked thread has not come to are still carried out at the end.
	fewOrders = 8
	// vainTries are calls in a row that may be made at the end though no blocked one returns.
	vainTries = 12
)

// finish makes the calls that let every call return, looks at what is left, and ends the threads.
func (r *run) finish() {
	s := r.main.Scheduler()
	if r.open.coasts && s != nil {
		s.Coast(true)
	}
	r.open.left = 0
	r.unwind()
	for _, in := range r.instances {
		if in == nil || r.audit == nil || r.abandoned {
			continue
		}
		if w := r.fresh(in, 0, len(r.workers)+1); w != nil {
			w.give(order{kind: audits, in: in})
			r.rest()
			r.unwind()
		}
	}
	if s != nil {
		s.Coast(true)
	}
	r.retire()
}

// unwind has holders leave and helps waiters, until there are none.
func (r *run) unwind() {
	for _, w := range r.workers {
		if w != nil && len(w.orders) > fewOrders {
			w.orders = nil
		}
	}
	for tries, blind := 0, false; !r.spent(); {
		if r.dismiss() {
			r.rest()
			continue
		}
		if !slices.ContainsFunc(r.workers, (*worker).blocked) {
			return
		}
		// Callers can deadlock by themselves, on two instances. That is no verdict.
		if tries > vainTries {
			r.main.FailNow()
		}
		if blind = blind && tries > 0 || !r.help(false); blind && !r.help(true) {
			r.main.FailNow()
		}
		asked, waiting := r.now, r.calling
		r.rest()
		if tries++; r.insideSince(asked) < waiting {
			tries = 0
		}
	}
}

// insideSince counts the calls under way that began no later than a given time.
func (r *run) insideSince(then Moment) (n int) {
	for _, w := range r.workers {
		if w != nil && w.inside != nil && w.inside.at.Began <= then {
			n++
		}
	}
	return n
}

func (w *worker) blocked() bool { return w != nil && w.inside != nil && !w.inside.frozen }

// dismiss has a holder leave, or half of a crowd of them, and reports whether there was one.
func (r *run) dismiss() bool {
	for _, in := range r.instances {
		if in != nil && in.release(client.Oldest) {
			return true
		}
	}
	holder := func(w *worker) bool { return w != nil && w.free() && len(w.holds) > 0 }
	n := 0
	for _, w := range r.workers {
		if holder(w) {
			n++
		}
	}
	leaving := 1
	if n > client.Wide {
		leaving = n / 2
	}
	for _, w := range r.workers {
		if holder(w) && leaving > 0 {
			w.give(order{kind: leaves})
			leaving--
		}
	}
	return n > 0
}

// visit adds to parts the calls that a thread makes when it is asked for m.
func (m *method) visit(parts []part, numbers [2]int, size, seat int, keep bool) []part {
	opener := m
	if m.within != nil {
		opener = m.within
		parts = append(parts, opener.part(opener.arguments(numbers, size, seat), seat))
	}
	parts = append(parts, m.part(m.arguments(numbers, size, seat), seat))
	if parts[len(parts)-1].keep = keep && m.lingers; opener.undo != nil && !keep {
		parts = append(parts, opener.undo.part(opener.arguments(numbers, size, seat), seat))
	}
	return parts
}

// somebody makes the calls of a rehearsal.
var somebody = new(scene.Thread)

func (m *method) part(args [2]int, seat int) part {
	return part{Call: Call{Name: m.name, Thread: somebody, seat: seat, Arg: args[0], Arg2: args[1], method: m}}
}

// retire ends the threads that hold nothing and have nothing to do.
func (r *run) retire() {
	for n, w := range r.workers {
		if w != nil && w.free() && len(w.holds) == 0 {
			w.give(order{kind: quits})
			if r.workers[n] = nil; r.same == w {
				r.same = nil
			}
		}
	}
}
