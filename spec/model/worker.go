package model

import (
	"slices"
	"strconv"
	"unsafe"

	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
)

// worker is a thread of a client. It does what it is given in order. Being given something
// orders no memory, and passes nothing else on.
type worker struct {
	*run
	number int
	thread *scene.Thread
	seats  [2]int // at each instance

	orders []order
	busy   bool // with an order that it has taken off the list
	last   order
	gate   scene.Gate
	// choices are what it may do next, in a world.
	choices []choice

	inside  *Call
	holds   []hold // oldest first
	scratch Call
	keeps   bool // the function of its next call waits
	caught  any  // the panic that its call has ended in
	born    int  // how many threads there were before it
}

type hold struct {
	in   *instance
	call *Call
}

type orderKind uint8

const (
	calls orderKind = iota
	leaves
	cancels
	audits
	chooses
	quits
)

type order struct {
	kind    orderKind
	keep    bool
	in      *instance
	method  *method
	numbers [2]int
}

func (r *run) newWorker(n int) *worker {
	for len(r.workers) <= n {
		r.workers = append(r.workers, nil)
	}
	w := r.stores.workers.next()
	*w = worker{run: r, number: n, seats: [2]int{n, n}, born: r.started, orders: emptied(w.orders), holds: w.holds[:0], choices: w.choices}
	r.workers[n] = w
	r.started++
	return w
}

// worker returns the thread with a number, which it starts if need be.
func (r *run) worker(n int) *worker {
	if n < len(r.workers) && r.workers[n] != nil {
		return r.workers[n]
	}
	w := r.newWorker(n)
	if r.Seated && !r.Party && len(r.client.Sizes) == 1 && r.open.left == 0 {
		w.thread = r.main.GoAs("P"+strconv.Itoa(r.seatOf(n, r.instances[0])), w.work)
	} else {
		w.thread = r.main.Go(w.work)
	}
	return w
}

// free reports whether w has nothing to do.
func (w *worker) free() bool { return !w.busy && len(w.orders) == 0 }

// between reports whether w has something to do, and is not inside a call.
func (w *worker) between() bool { return w != nil && !w.free() && w.inside == nil }

func (w *worker) give(o order) {
	w.orders = append(w.orders, o)
	w.gate.Open(w.main)
}

func (w *worker) work(t *scene.Thread) {
	w.thread = t
	for {
		for len(w.orders) == 0 {
			// With interrupts off a thread keeps the processor, so it cannot wait while it holds.
			if s := t.Scheduler(); s != nil && !s.Interrupts() && len(w.holds) > 0 {
				w.leave(w.holds[len(w.holds)-1])
				continue
			}
			w.gate.Shut()
			w.gate.Wait(t)
		}
		o := w.orders[0]
		if w.busy = true; len(w.orders) <= fewOrders {
			w.orders = slices.Delete(w.orders, 0, 1) // which keeps the list's memory
		} else {
			w.orders = w.orders[1:]
		}
		if w.spent() && o.kind != quits {
			w.orders, w.busy = w.orders[:0], false
			continue
		}
		before := w.done
		w.done++
		switch o.kind {
		case calls:
			w.perform(o)
		case leaves:
			if len(w.holds) > 0 {
				w.leave(w.holds[len(w.holds)-1])
			}
		case cancels:
			t.Arrive()
			if list := o.in.cancellable(); len(list) > 0 {
				o.in.cancel(list[wrap(o.numbers[0], len(list))])
			}
		case audits:
			w.drain(o.in)
		case chooses:
			w.chooseCalls(o.in)
		case quits:
			return
		}
		if w.busy = false; w.scout != nil && o.kind <= leaves && o.in != nil {
			w.scout.note(t.Scheduler(), before, w.move(o))
		}
		w.spring()
	}
}

// move returns the move that gives w an order.
func (w *worker) move(o order) client.Move {
	if o.kind == leaves {
		return client.Move{Kind: client.Leave, Who: w.number, On: o.in.number()}
	}
	return client.Move{Who: w.number, On: o.in.number(), Op: slices.Index(w.chosen, o.method), Args: o.numbers, Keep: o.keep}
}

// holding returns what w holds of an instance.
func (w *worker) holding(in *instance) (hold, bool) {
	for _, h := range w.holds {
		if h.in == in {
			return h, true
		}
	}
	return hold{}, false
}

// drop ends w's hold on an instance, and returns the call that took it.
func (w *worker) drop(in *instance) *Call {
	h, _ := w.holding(in)
	w.holds = slices.DeleteFunc(w.holds, func(other hold) bool { return other == h })
	return h.call
}

// perform makes a call, with those that must come before and after it.
func (w *worker) perform(o order) {
	in, m := o.in, o.method
	if w.Seated && !w.sit(in, w.seatOf(w.number, in)) {
		return
	}
	if s := w.thread.Scheduler(); s != nil && w.born < in.made {
		s.Acquire(unsafe.Pointer(in))
	}
	seat := w.seats[in.number()]
	h, holds := w.holding(in)
	if holds && h.call.method != m.within {
		w.leave(h)
		_, holds = w.holding(in)
	}
	// Callers take instances in one order. Nothing is promised to those who wait for each other.
	if second, held := w.holding(w.instances[1]); held && !holds && in.number() == 0 {
		w.leave(second)
	}
	if m.within != nil && !holds && in.call(w, m.within, m.within.arguments(o.numbers, in.size, seat)) == nil || m.within == nil && holds {
		return
	}
	w.keeps = o.keep
	in.call(w, m, m.arguments(o.numbers, in.size, seat))
	if h, holds = w.holding(in); holds && !o.keep {
		if m.within == nil {
			w.thread.Yield()
		}
		w.leave(h)
	}
}

func (w *worker) leave(h hold) { h.in.call(w, h.call.method.undo, [2]int{h.call.Arg, h.call.Arg2}) }

func (w *worker) seated(in *instance) bool { return in.seats[w.seats[in.number()]] == w }

// sit gives w a seat unless it has one, and reports whether it has one now.
func (w *worker) sit(in *instance, seat int) bool {
	if w.seated(in) {
		return true
	}
	if in.seats[seat] != nil {
		return false
	}
	if in.seats == nil {
		in.seats = map[int]*worker{}
	}
	in.seats[seat], w.seats[in.number()] = w, seat
	return true
}

// drain repeats the audit until one call of it has had to wait, or has changed nothing.
func (w *worker) drain(in *instance) {
	m := w.audit
	// One that is undone asks for as much as there can be.
	numbers := m.every(-1)
	for range int(w.now) + min(in.size, client.Longest) + 2 {
		parts := [1]part{m.part(m.arguments(numbers, in.size, w.number), w.number)}
		parts[0].Thread, parts[0].Contended = w.thread, w.contended
		changed := in.rehearse(parts[:])
		if w.perform(order{in: in, method: m, numbers: numbers}); !changed || !parts[0].done || m.undo != nil {
			return
		}
	}
}
