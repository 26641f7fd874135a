package model

// openCalls is a client whose calls are choices of the search. Threads that have made no
// call are all alike, so each waits to begin until the one before it has.
type openCalls struct {
	threads int // that may still begin
	left    int // calls
	// coasts says that the search has no say in how the client ends.
	coasts bool
}

// smallValues is how many values a small client tries for an argument.
const smallValues = 2

func (r *run) openTo(threads, calls int) {
	r.open = openCalls{threads: threads - 1, left: calls, coasts: true}
	for n := range threads {
		r.worker(n)
	}
	// All reach their gates first, or the search would try each order in which they might.
	if s := r.main.Scheduler(); s != nil {
		s.Coast(true)
		s.Settle(1)
		s.Coast(false)
	}
	r.workers[0].give(order{kind: chooses, in: r.instances[0]})
}

// chooseCalls has w make calls until none is left, or until it chooses to stop.
func (w *worker) chooseCalls(in *instance) {
	t, open := w.thread, &w.open
	for first := true; open.left > 0; first = false {
		if first && w.Seated && !w.chooseSeat(in) {
			return
		}
		choices := len(w.chosen)
		if !first {
			choices++
		}
		n := t.Pick(choices)
		if n == len(w.chosen) {
			break
		}
		o := order{in: in, method: w.chosen[n]}
		for i, a := range o.method.args {
			o.numbers[i] = t.Pick(a.few(in.size))
		}
		if open.left--; first && open.threads > 0 && open.left > 0 {
			open.threads--
			next := w.workers[w.number+1]
			next.orders = append(next.orders, order{kind: chooses, in: in})
			next.gate.Open(t)
		}
		// A call that needs a hold may be followed by another under the same one.
		o.keep = o.method.within != nil && open.left > 0 && t.Pick(2) == 1
		w.perform(o)
	}
	if h, holds := w.holding(in); holds {
		w.leave(h)
	}
}

func (w *worker) chooseSeat(in *instance) bool {
	vacant := in.size - len(in.seats)
	if vacant == 0 {
		return false
	}
	if w.Party {
		vacant = 1 // all seats are alike
	}
	for seat, n := 0, w.thread.Pick(vacant); ; seat++ {
		if in.seats[seat] == nil {
			if n--; n < 0 {
				return w.sit(in, seat)
			}
		}
	}
}
