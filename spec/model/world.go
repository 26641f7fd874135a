package model

import (
	"iter"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
)

// The sizes that a proof tries go up to these.
const (
	provenSize  = 3
	provenSeats = 5
)

// world is every client of one instance with so many threads: each call, and its moment, is a
// choice of the search. Whenever nothing has to move, the calls that are left are judged.
type world struct {
	*table
	threads int
}

func (x world) Bytes() []byte                   { return nil }
func (x world) Needs(judge.Scene) []string      { return nil }
func (x world) Simpler() iter.Seq[judge.Client] { return func(func(judge.Client) bool) {} }

func (x world) Play(main *scene.Thread) {
	s := main.Scheduler()
	r := x.newRun(main, x.pickInstance(main), manner{})
	r.coverage = nil
	in, ending := r.instance(0), false
	if s.Trail() != nil {
		seen := *x.uses
		s.Shows(func(w *fingerprint.Walk) {
			if seen != *x.uses {
				s.Rethink()
			}
			w.Bools(ending)
			in.showAll(w)
		})
	}
	for n := range x.threads {
		w := r.newWorker(n)
		w.thread = main.Go(func(*scene.Thread) { w.roam(in) })
		w.offer(in)
	}
	if x.Cancels {
		in.startCanceller()
	}
	for r.rest(); ; r.rest() {
		// A rest beside a spinner is seen on one schedule only, so it must have no bearing on the future.
		if s.Stirring() && (x.uses.times || in.inside == 0) {
			s.Unprovable()
		}
		if !s.Admit() {
			break
		}
	}
	// Only Close and leaks are left to see, and only once the callers have finished.
	if len(in.present) > 0 || !main.Closes() && len(s.Goroutines()) == 0 {
		main.Conclude()
	}
	ending = true
	s.Coast(true)
	for _, w := range r.workers {
		w.thread.Scheduler().Dismiss()
	}
	if x.Cancels {
		in.canceller.Scheduler().Dismiss()
	}
	main.Wait()
	s.Coast(false)
}

// pickInstance lets the search choose the size, and the sort of items.
func (x world) pickInstance(main *scene.Thread) client.Client {
	c := client.Client{Sizes: []int{x.Least}}
	if most := provenSize; x.Sized {
		if x.Seated && !x.Party {
			most = provenSeats
		}
		c.Sizes[0] += main.Pick(1 + max(1, most-x.Least))
	}
	// Items that are all different show whose writes a taker must see. Otherwise each is 0 or 1.
	if x.Items && main.Pick(2) == 1 {
		c.Items = []int{0}
	}
	return c
}

// choice is a call that a thread may make next.
type choice struct {
	method  *method
	numbers [2]int
	seat    int
}

// offer lists what w may do next, the choices that count as no call first.
func (w *worker) offer(in *instance) {
	t := w.thread.Scheduler()
	h, holds := w.holding(in)
	seats := 1
	if w.Seated && !w.Party && !w.seated(in) {
		seats = in.size
	}
	if w.choices = w.choices[:0]; holds {
		w.choices = append(w.choices, choice{method: h.call.method.undo})
	}
	add := func(own bool) {
		for _, m := range w.chosen {
			if m.own != own || holds && m.within != h.call.method || !holds && m.within != nil {
				continue
			}
			first, second := m.values(0, in), m.values(1, in)
			for n := range first * second * seats {
				w.choices = append(w.choices, choice{m, [2]int{n % first, n / first % second}, n / first / second})
			}
		}
	}
	add(true)
	free := len(w.choices)
	add(false)
	t.Offer(free, len(w.choices)-free)
	if trail := t.Trail(); trail != nil {
		if holds {
			h.call.method.mark(trail, [2]int{h.call.Arg, h.call.Arg2})
		}
		if trail.Bools(w.seated(in)); w.Seated && !w.Party && w.seated(in) || w.uses.seats && (!w.Seated || w.seated(in)) {
			trail.Ints(-1 - w.seats[0])
		}
	}
}

// values is how many values a proof tries for an argument.
func (m *method) values(i int, in *instance) int {
	if i >= len(m.args) {
		return 1
	}
	if m.args[i].kind == itemArg {
		return 1 + len(in.client.Items)
	}
	if m.args[i].kind == contextArg {
		return 1 // it may end at any time
	}
	return m.args[i].few(in.size)
}

// roam makes the calls that the search chooses.
func (w *worker) roam(in *instance) {
	t := w.thread.Scheduler()
	for n := t.Await(); n >= 0; n = t.Await() {
		if !w.make(in, w.choices[n]) {
			w.thread.Conclude() // no caller may do that
		}
		h, holds := w.holding(in)
		if holds && !t.Interrupts() {
			w.leave(h) // it keeps the processor, so it cannot wait
		}
		if !holds {
			t.Forget()
		}
		w.offer(in)
	}
}

func (w *worker) make(in *instance, c choice) (allowed bool) {
	m := c.method
	if h, _ := w.holding(in); m.undoes {
		return in.call(w, m, [2]int{h.call.Arg, h.call.Arg2}) != nil
	}
	if w.Party {
		c.seat = len(in.seats)
	}
	if w.Seated && (c.seat >= in.size && !w.seated(in) || !w.sit(in, c.seat)) {
		return false
	}
	if trail := w.thread.Scheduler().Trail(); m.gives && len(w.client.Items) > 0 {
		w.client.Items[0] = c.numbers[0]
	} else if m.gives && trail != nil {
		trail.Ints(w.items)
	}
	return in.call(w, m, m.arguments(c.numbers, in.size, w.seats[0])) != nil
}
