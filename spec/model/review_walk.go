package model

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
)

// walk is a random client, played on the model as some right answer might serve it.
type walk[S comparable] struct {
	*table
	history *history[S]
	found   *findings
	random  *rand.Rand

	size  int
	state S
	now   Moment
	// present are the calls that are inside or have a hold, and took what their Effects have left.
	present []*Call
	took    map[Moment]outcome // by when the call began
	made    []string
	void    bool
	// weights, if set, say how often each method is chosen.
	weights []int
	// small keeps arguments to their first values, so that few calls can undo them. inOrder serves
	// the oldest call first.
	small, inOrder bool
}

// walkers make the calls of all walks. A model only compares them.
var walkers [client.Wide]scene.Thread

// fork returns a copy that favours other methods.
func (w *walk[S]) fork() *walk[S] {
	f := *w
	f.small = false
	f.present, f.took, f.made, f.weights = nil, map[Moment]outcome{}, nil, nil
	for _, c := range w.present {
		f.present = append(f.present, new(*c))
		if took, ok := w.took[c.at.Began]; ok {
			f.took[c.at.Began] = took
		}
	}
	for range w.chosen {
		f.weights = append(f.weights, 1<<w.random.IntN(4))
	}
	return &f
}

// wander makes up to n calls, and reports whether that has led to the goal.
func (w *walk[S]) wander(n int, goal func(*walk[S]) bool) bool {
	for w.settle(); n > 0 && !goal(w) && w.step(); {
		n--
	}
	return goal(w)
}

// step makes one more call, and reports whether callers could.
func (w *walk[S]) step() bool {
	const tries = 40
	for n := 0; n < tries && !w.void; n++ {
		if c := w.draw(); c != nil && w.begin(c) {
			if w.random.IntN(4) > 0 { // otherwise the next call overlaps it
				w.settle()
			}
			return true
		}
	}
	return false
}

// draw returns a call for a thread that is inside none, or nil.
func (w *walk[S]) draw() *Call {
	m, seats := w.method(), len(walkers)
	if w.Seated {
		seats = min(seats, w.size)
	}
	seat := w.random.IntN(max(1, seats))
	if len(w.present) > 0 && w.random.IntN(2) == 0 {
		seat = w.present[w.random.IntN(len(w.present))].seat
	}
	var hold *Call
	for _, c := range w.present {
		if c.seat == seat && c.at.Returned == 0 {
			return nil
		} else if c.seat == seat {
			hold = c
		}
	}
	args := m.arguments([2]int{w.number(), w.number()}, w.size, seat)
	switch {
	case hold != nil && m.within != hold.method:
		m, args = hold.method.undo, [2]int{hold.Arg, hold.Arg2}
	case hold == nil && m.within != nil:
		m = m.within
		args = m.arguments([2]int{}, w.size, seat)
	}
	if m.gives {
		args[0] = int(w.now) + 1
	}
	return &Call{Name: m.name, Thread: &walkers[seat], Arg: args[0], Arg2: args[1], seat: seat, method: m, Contended: len(w.present) > 0}
}

func (w *walk[S]) method() *method {
	for {
		i := w.random.IntN(len(w.chosen))
		if m := w.chosen[i]; (w.weights == nil || w.random.IntN(8) < w.weights[i]) && (!m.rare || w.random.IntN(16) == 0) {
			return m
		}
	}
}

// number is mostly one of the first values of an argument, as in a client.
func (w *walk[S]) number() int {
	if w.small {
		return w.random.IntN(3)
	}
	return [...]int{0, 0, 0, 1, 1, 2, w.random.IntN(client.Wide), -1}[w.random.IntN(8)]
}

func (w *walk[S]) begin(c *Call) bool {
	rule := w.history.rules[c.method.index]
	if rule.allowed != nil && !rule.allowed(w.state, c) {
		return false
	}
	if c.method.undoes {
		w.present = slices.DeleteFunc(w.present, func(o *Call) bool { return o.seat == c.seat })
	}
	w.now++
	c.at.Began, w.found.made[c.method] = w.now, true
	w.try(rule.begin, c)
	w.present = append(w.present, c)
	if w.weights == nil {
		w.made = append(w.made, c.Name+"("+strings.Join(c.labels(), ", ")+")")
	}
	return true
}

// try takes a call past one of its moments, if the model lets it.
func (w *walk[S]) try(f func(*S, *Call), c *Call) bool {
	h := w.history
	h.state = w.state
	h.apply(f, c, &event{now: w.now, present: w.present}, c.Mark)
	return w.accept(c)
}

func (w *walk[S]) accept(c *Call) bool {
	h := w.history
	for _, refusal := range []clause{h.verdict.waits, h.verdict.givesWay} {
		if refusal.held {
			w.found.refusal[c.method] = refusal.reason
			return false
		}
	}
	w.state, c.Mark, w.void = h.state, h.call.Mark, w.void || h.verdict.void
	return true
}

// settle lets every call go as far as it may. Those that are left have blocked.
func (w *walk[S]) settle() {
	for moved := true; moved && !w.void; {
		moved = false
		calls := slices.Clone(w.present)
		if !w.inOrder {
			w.random.Shuffle(len(calls), func(i, j int) { calls[i], calls[j] = calls[j], calls[i] })
		}
		for _, c := range calls {
			moved = c.at.Returned == 0 && w.advance(c) || moved
		}
	}
	w.now++
	for _, c := range w.present {
		if c.at.Returned > 0 {
			continue
		}
		if c.at.Rested = w.now; c.at.Blocked == 0 {
			c.at.Blocked, c.at.Queued = w.now, true
		}
	}
}

// advance takes a call past its next moment, and reports whether it could.
func (w *walk[S]) advance(c *Call) bool {
	h, m := w.history, c.method
	rule := h.rules[m.index]
	took, hasTaken := w.took[c.at.Began]
	switch {
	case m.runs != "" && c.stage == notRun && w.try(rule.enter, c):
		c.stage = running
		return true
	case c.stage == running:
		c.stage = ran
		w.try(rule.exit, c)
		return true
	case m.hasEffect && !hasTaken:
		h.state = w.state
		if h.applyEffect(c); w.accept(c) {
			if w.took == nil {
				w.took = map[Moment]outcome{}
			}
			w.took[c.at.Began] = h.outcome()
			return true
		}
	case w.end(c, took):
		w.found.returned[m] = true
		w.leave(c, m.undo != nil)
		return true
	}
	if m.expiry == "" || hasTaken || w.random.IntN(8) > 0 {
		return false
	}
	w.try(rule.giveUp, c)
	w.leave(c, false)
	return true
}

// end tries a call's End, with the result that the model asks for, or else with a guess.
func (w *walk[S]) end(c *Call, took outcome) bool {
	h, end := w.history, w.history.rules[c.method.index].end
	if c.Result = took.result; took.promise != "" {
		return w.try(end, c)
	}
	c.Result = Bool(c.method.expiry != "" || w.random.IntN(2) == 0)
	c.Result.Value = w.number()
	h.state = w.state
	if h.apply(end, c, &event{now: w.now, present: w.present}, c.Mark); !h.verdict.returns.held {
		return w.accept(c)
	}
	c.Result = h.verdict.result
	return w.try(end, c)
}

func (w *walk[S]) leave(c *Call, holds bool) {
	w.now++
	delete(w.took, c.at.Began)
	if c.at.Returned = w.now; !holds {
		w.present = slices.DeleteFunc(w.present, func(o *Call) bool { return o == c })
	}
}
