package model

import (
	"slices"

	"github.com/synclab-kit/synclab/stress"
)

// The judge may go back over leastNodes ways to order the Effects, and nodesAnEvent more for
// each event. When they are used up it blurs, and when they are used up again it gives no verdict.
const (
	leastNodes   = 3000
	nodesAnEvent = 12
	// Blurred orders are few for each event, but a refutation has to see them all.
	blurredNodes = 20
	// mostDead bounds the memory of going back over a long run. Forgetting them costs only time.
	mostDead = 50_000
	// pulseTurns of the search take a fraction of a second.
	pulseTurns = 1 << 17
)

// search is a depth-first search for an order of the Effects, which goes on as events come.
// It puts each Effect as late as it can: at the return of its call, which nearly always serves.
type search[S comparable] struct {
	events []event
	// stack is the order that explains the events so far.
	stack []frame[S]
	// dead are the points from which no order explains them.
	dead map[point[S]]bool
	// saved has the frames from the top down as they were before this event was judged.
	saved []frame[S]
	nodes int
	// blurred says that all items count as 0, and that calls which are alike may stand in for
	// each other. That allows more runs, never fewer, and leaves few orders to tell apart.
	blurred bool
	arena   []*Call
}

// point is a place in the events, with what has taken effect by then.
type point[S comparable] struct {
	at    int // the next event
	state S
	sum   uint64 // of the hashes of the tokens
}

type frame[S comparable] struct {
	point[S]
	tokens *token
	next   int // the first way on from here that has not been tried
}

// token is the Effect of a call that has yet to return.
type token struct {
	owner owner
	outcome
	next *token
}

// owner says which calls a token may belong to.
type owner struct{ id, arg, arg2, mark int }

func (t *token) hash() uint64 {
	h, ok := uint64(0), 0
	if t.result.OK {
		ok = 1
	}
	for _, b := range []byte(t.result.text) {
		h = h*31 + uint64(b)
	}
	for _, v := range [...]int{t.owner.id, t.owner.arg, t.owner.arg2, t.owner.mark, t.result.Value, ok, t.mark} {
		h = (h ^ uint64(v) + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
		h ^= h >> 29
	}
	return h
}

func (h *history[S]) ownerOf(c *Call) owner {
	switch {
	case !h.blurred:
		return owner{id: int(c.at.Began)}
	case c.method.gives:
		return owner{c.method.index, 0, c.Arg2, c.Mark}
	}
	return owner{c.method.index, c.Arg, c.Arg2, c.Mark}
}

// nth returns an owner's n-th token, or nil.
func (t *token) nth(o owner, n int) *token {
	for ; t != nil; t = t.next {
		if t.owner == o {
			if n--; n < 0 {
				return t
			}
		}
	}
	return nil
}

func (t *token) without(gone *token) *token {
	if t == gone {
		return t.next
	}
	return &token{t.owner, t.outcome, t.next.without(gone)}
}

// rank counts the older calls inside that the i-th one present could stand in for.
func (h *history[S]) rank(e *event, i int) (n int) {
	if h.blurred {
		o := h.ownerOf(e.present[i])
		for _, c := range e.present[:i] {
			if inside(c, e) && h.ownerOf(c) == o {
				n++
			}
		}
	}
	return n
}

// tokenOf returns the token of the i-th call present, or nil.
func (h *history[S]) tokenOf(f *frame[S], e *event, i int) *token {
	if f.tokens == nil {
		return nil
	}
	return f.tokens.nth(h.ownerOf(e.present[i]), h.rank(e, i))
}

func (h *history[S]) top() *frame[S] { return &h.stack[len(h.stack)-1] }

func (h *history[S]) restart() {
	h.stack, h.dead, h.nodes = append(h.stack[:0], frame[S]{point: point[S]{state: h.initial}}), nil, 0
}

func (h *history[S]) blur() {
	if !h.blurred {
		h.blurred = true
		h.restart()
	}
}

func (h *history[S]) add(e event) *ruling { return h.judge(e, true) }
func (h *history[S]) try(e event) *ruling { return h.judge(e, false) }

func (h *history[S]) judge(e event, keep bool) *ruling {
	if h.searches {
		// The search may come back to this event when other calls are present.
		if len(h.arena)+len(e.present) > cap(h.arena) {
			h.arena = make([]*Call, 0, max(32, 2*len(e.present), min(2*cap(h.arena), 1<<14)))
		}
		h.arena = append(h.arena, e.present...)
		e.present = h.arena[len(h.arena)-len(e.present):]
	} else {
		h.events, h.stack = h.events[:0], append(h.stack[:0], frame[S]{point: point[S]{state: h.top().state}})
	}
	r := &h.ruling
	h.events = append(h.events, e)
	for spent := 0; ; h.blur() {
		*r = ruling{remarks: r.remarks[:0], touches: r.touches[:0], stuck: r.stuck[:0]}
		depth, nodes := len(h.stack), h.nodes
		r.allowed, r.unknown = h.extend()
		spent += h.nodes - nodes
		if r.nodes = spent; r.unknown && !h.blurred {
			continue
		}
		if !r.allowed || !keep {
			h.retract(depth)
		}
		return r
	}
}

// retract takes back the last event, and all that its search has learnt.
func (h *history[S]) retract(depth int) {
	slices.Reverse(h.saved)
	h.stack = append(h.stack[:depth-len(h.saved)], h.saved...)
	h.events, h.dead = h.events[:len(h.events)-1], nil
}

// extend searches until the stack explains every event.
func (h *history[S]) extend() (found, unknown bool) {
	budget := leastNodes + nodesAnEvent*len(h.events)
	if h.blurred {
		budget *= blurredNodes
	}
	h.saved = h.saved[:0]
	for untouched, turns := len(h.stack), 1; len(h.stack) > 0; turns++ {
		if turns%pulseTurns == 0 && stress.Current() != nil {
			stress.Current().Pulse()
		}
		f := h.top()
		if f.at == len(h.events) {
			return true, false
		}
		if len(h.stack) <= untouched {
			h.saved, untouched = append(h.saved, *f), len(h.stack)-1
		}
		if next, ok := h.onward(f); ok {
			h.stack = append(h.stack, next)
			continue
		}
		if h.nodes > budget {
			return false, true
		}
		if h.dead == nil || len(h.dead) == mostDead {
			h.dead = map[point[S]]bool{}
		}
		h.dead[f.point], h.stack = true, h.stack[:len(h.stack)-1]
	}
	return false, false
}

// onward returns the next frame to try after f. The ways on are, in order: past the event,
// with each token that may be its call's; by an early Effect that lets the event happen at
// once; and by any other early Effect.
func (h *history[S]) onward(f *frame[S]) (frame[S], bool) {
	e := &h.events[f.at]
	n := len(e.present) + 1
	for f.next < n {
		next, ok, more := h.pass(f, e, f.next)
		if f.next++; !more {
			f.next = n
		}
		if ok && (h.dead == nil || next.at == len(h.events) || !h.dead[next.point]) {
			return next, true
		}
	}
	// An Effect that comes just before an event that leaves the state alone can come just after.
	if !h.searches || e.kind == begins && !e.call.method.hasBegin ||
		e.kind == ends && !e.call.method.hasEnd && !h.blurred && (!e.call.method.hasEffect || f.tokens.nth(h.ownerOf(e.call), 0) != nil) {
		return frame[S]{}, false
	}
	for f.next < 3*n {
		i, atOnce := f.next%n, f.next < 2*n
		f.next++
		next, ok := h.early(f, e, i)
		if ok && atOnce && e.kind == ends {
			_, ok, _ = h.passQuietly(&next, e)
		}
		if ok && !h.dead[next.point] {
			return next, true
		}
	}
	return frame[S]{}, false
}

// passQuietly is pass for a look ahead, which leaves the ruling as it was.
func (h *history[S]) passQuietly(f *frame[S], e *event) (next frame[S], ok, more bool) {
	before := h.ruling
	defer func() { h.ruling = before }()
	return h.pass(f, e, 0)
}

// pass takes a frame past its event. A call that returns takes the n-th token that may be
// its own, and more reports whether there is another.
func (h *history[S]) pass(f *frame[S], e *event, n int) (next frame[S], ok, more bool) {
	last := f.at == len(h.events)-1
	next, ok = frame[S]{point: f.point, tokens: f.tokens}, true
	next.at++
	h.state = f.state
	switch c := e.call; {
	case e.kind == rests:
		return next, h.rest(e, f, last), false
	case e.kind == begins:
		h.begin(e, last)
	case e.kind != ends:
		ok = h.callback(e, last)
	case c.gaveUp:
		ok = h.blurred || f.tokens.nth(h.ownerOf(c), 0) == nil
		h.apply(h.rules[c.method.index].giveUp, c, e, c.Mark)
	case !c.method.hasEffect:
		ok = h.end(e, outcome{mark: c.Mark}, last)
	default:
		if t := f.tokens.nth(h.ownerOf(c), n); t != nil {
			next.tokens, next.sum = f.tokens.without(t), f.sum-t.hash()
			ok, more = h.end(e, t.outcome, last), t.next.nth(t.owner, 0) != nil
		} else if h.applyEffect(c); h.verdict.waits.held {
			h.refuse(h.verdict.waits, last)
			ok = false
		} else {
			ok = h.end(e, h.outcome(), last)
		}
	}
	next.state = h.state
	return next, ok, more
}

// early returns the frame in which the i-th call present has its Effect before the event.
func (h *history[S]) early(f *frame[S], e *event, i int) (frame[S], bool) {
	if i == len(e.present) {
		return frame[S]{}, false
	}
	c := e.present[i]
	if !c.method.hasEffect || !inside(c, e) || c.gaveUp {
		return frame[S]{}, false
	}
	// Of calls that are alike, only the first with no token needs trying.
	o, rank := h.ownerOf(c), h.rank(e, i)
	if f.tokens.nth(o, rank) != nil || rank > 0 && f.tokens.nth(o, rank-1) == nil {
		return frame[S]{}, false
	}
	h.nodes++
	h.state = f.state
	h.applyEffect(c)
	took := h.outcome()
	// A call that has returned since shows at once whether this was its moment.
	if h.verdict.waits.held || !h.blurred && c.at.Returned > 0 && c != e.call && c.at.Returned < h.events[len(h.events)-1].now && took.promise != "" && took.result != c.Result {
		return frame[S]{}, false
	}
	t := &token{o, took, f.tokens}
	return frame[S]{point: point[S]{f.at, h.state, f.sum + t.hash()}, tokens: t}, true
}
