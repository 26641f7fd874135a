package model

import (
	"unsafe"

	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
)

// run is one client being played. The main thread hands out its moves, and makes no call but New.
type run struct {
	*table
	client client.Client
	manner
	main     *scene.Thread
	explains bool
	coverage *coverage // nil where it does not count

	instances [2]*instance
	workers   []*worker // by number; nil where there is none yet
	started   int
	same      *worker

	now, calm, latest Moment // the time, and those of the last rest and the last call
	calling           int    // calls under way
	contended         bool
	starved           bool
	abandoned         bool
	items, pass       int // pass counts those of the innermost Repeat
	// done counts the orders that threads have begun, of which limit, if set, is the most.
	done, limit int
	stores      *stores

	// hindered says that some thread has been stalled or jinxed since the last rest.
	hindered, freezes bool
	sprung            bool // an ambush, after which no more moves are made
	ambush            ambush
	open              openCalls
}

// manner is how a scene plays its clients.
type manner struct {
	// basic has the basics pay for whatever ends the run.
	basic bool
	// scout, if set, is told which blocks the moves reach.
	scout *scout
	// watch, if set, takes over from the last move.
	watch func(main *scene.Thread, blocked []*scene.Thread)
}

func (t *table) newRun(main *scene.Thread, c client.Client, how manner) *run {
	r := &run{table: t, client: c, manner: how, main: main, explains: true}
	r.abandoned = how.basic // the basics are their script, and no more
	if s := main.Scheduler(); s == nil {
		r.stores = new(stores) // the goroutines of an earlier run may still be there
	} else {
		r.stores = &t.stores
		if r.stores.reset(); t.Timed {
			main.HoldClock(grace)
		}
		if r.explains = s.Tracing(); !how.basic {
			r.coverage = &t.coverage
			r.coverage.now = 0
		}
	}
	return r
}

func (t *table) play(main *scene.Thread, c client.Client, how manner) {
	r := t.newRun(main, c, how)
	r.instance(0)
	r.moves(c.Moves)
	r.rest()
	r.scout = nil
	if how.watch != nil {
		r.handOver()
	}
	r.finish()
	if r.coverage != nil && r.contended {
		r.coverage.checked |= r.coverage.now
	}
}

func (r *run) tick() Moment {
	r.now++
	return r.now
}

func (r *run) charge(promise string) string {
	if r.basic {
		return scene.Own
	}
	return promise
}

func (r *run) nextItem() int {
	if r.items++; len(r.client.Items) > 0 {
		return r.client.Items[(r.items-1)%len(r.client.Items)]
	}
	return r.items
}

// instance returns the n-th instance, which it makes if need be.
func (r *run) instance(n int) *instance {
	if r.instances[n] != nil {
		return r.instances[n]
	}
	in := &r.stores.instances[n]
	*in = instance{
		run: r, oracle: in.oracle, size: r.client.Sizes[n], made: r.started, present: emptied(in.present), data: emptied(in.data),
		ledger: ledger{counted: emptied(in.ledger.counted), left: emptied(in.ledger.left)},
	}
	if in.size <= client.Longest { // nobody loops over a larger one
		in.amount = in.size
	}
	if in.oracle == nil {
		in.oracle = r.newOracle()
	}
	in.start(in.size)
	if len(r.client.Sizes) > 1 {
		in.prefix = [...]string{"first.", "second."}[n]
	}
	in.subject = r.table.open(r.main, in.size)
	v := in.context()
	v.explains, v.coverage = r.explains, r.coverage
	if s := r.main.Scheduler(); s != nil && in.made > 0 {
		s.Release(unsafe.Pointer(in)) // threads that are there already must see it made
	}
	r.instances[n] = in
	in.returned(&Call{Name: "New", Thread: r.main, Contended: r.contended || r.calling > 0})
	return in
}

func (r *run) moves(moves []client.Move) {
	for i := 0; i < len(moves) && !r.cut(); i++ {
		switch m := &moves[i]; m.Kind {
		case client.Call, client.Leave, client.Cancel:
			r.ask(m)
		case client.Rest:
			r.rest()
		case client.Repeat:
			for n := 0; n < m.N && !r.cut(); n++ {
				r.pass = n
				r.moves(m.Body)
			}
		case client.First:
			r.limit = r.done + max(1, m.N)
			r.moves(m.Body)
			r.rest()
			r.limit = 0
		case client.While:
			r.while(m)
		case client.Open:
			r.openTo(m.N, m.Args[0])
		case client.Make:
			r.instance(m.On)
		case client.Spare:
			for range m.N {
				r.table.open(r.main, r.client.Sizes[0])
			}
		case client.Unwind:
			r.rest()
			r.unwind()
		case client.Elapse:
			r.elapse()
		case client.Abandon:
			r.abandoned = true
		case client.Retire:
			r.retire()
		default:
			r.hinder(m)
		}
	}
}

// cut reports whether the moves that are left are to be dropped.
func (r *run) cut() bool { return r.sprung || r.spent() }

// spent reports whether threads have begun all the orders that they may, and so drop any more.
func (r *run) spent() bool { return r.limit > 0 && r.done >= r.limit }

// while repeats moves until a thread's call has returned, or they lead to no more calls.
func (r *run) while(m *client.Move) {
	c := r.worker(max(m.Who, 0)).inside
	for n, before := 0, Moment(-1); n < m.N && c != nil && c.at.Returned == 0 && !r.starved && r.latest != before; n++ {
		before = r.latest
		r.moves(m.Body)
	}
}

// ask gives a thread a call to make, or a hold to give back.
func (r *run) ask(m *client.Move) {
	in := r.instance(m.On)
	if m.Kind == client.Leave && in.release(m.Who) {
		return
	}
	w := r.choose(m.Who, in)
	if w == nil {
		return
	}
	r.same = w
	o := order{kind: leaves, in: in}
	if m.Kind == client.Cancel {
		o.kind, o.numbers = cancels, m.Args
	}
	if m.Kind == client.Call {
		if o = w.last; m.Op != client.Again {
			o = order{kind: calls, in: in, method: r.chosen[m.Op], numbers: m.Args}
			o.numbers[0] += m.N * r.pass
		}
		o.keep, w.last = m.Keep, o
	}
	if o.kind != calls || o.method != nil {
		w.give(o)
	}
}

// choose returns the thread that a move is for, or nil.
func (r *run) choose(who int, in *instance) *worker {
	switch who {
	case client.Fresh:
		return r.fresh(in, 1, r.client.Width)
	case client.Same:
		return r.same
	case client.Oldest, client.Newest:
		var found *worker
		for _, c := range in.present {
			if w := r.workers[c.worker]; c.at.Returned > 0 && w.free() && (found == nil || who == client.Newest) {
				found = w
			}
		}
		if found == nil && r.same != nil && !r.same.free() && r.same.inside == nil {
			return r.same // it may be about to take something
		}
		return found
	}
	return r.worker(who)
}

// fresh returns a thread between two numbers that holds nothing, has nothing to do and has a seat.
func (r *run) fresh(in *instance, from, to int) *worker {
	for n := from; n < to; n++ {
		if n < len(r.workers) && r.workers[n] != nil && (!r.workers[n].free() || len(r.workers[n].holds) > 0) {
			continue
		}
		if r.Seated {
			if taken := in.seats[r.seatOf(n, in)]; taken != nil && taken.number != n {
				continue
			}
		}
		return r.worker(n)
	}
	return nil
}

func (r *run) seatOf(n int, in *instance) int {
	if n < len(r.client.Seats) {
		n = r.client.Seats[n]
	}
	return n % in.size
}
