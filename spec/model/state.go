package model

import (
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// mostOrders are the ways to order the Effects so far that a state may have.
const mostOrders = 300

// showAll shows the instance, and all that the judge's verdicts on it will depend on.
func (in *instance) showAll(w *fingerprint.Walk) {
	w.Ints(in.size, len(in.client.Items))
	w.Bools(in.contended)
	in.subject.show(w)
	for _, page := range in.data {
		fingerprint.Pointer(w, page)
	}
	for _, it := range in.ledger.counted {
		if it != nil && !it.taken {
			w.Ints(it.value)
			fingerprint.Pointer(w, &it.data)
		}
	}
	if len(in.client.Items) == 0 {
		w.Ints(in.items)
	}
	w.Later(func() {
		in.showCalls(w)
		in.oracle.show(w, event{now: in.now + 1, present: in.present})
	})
}

func (in *instance) showCalls(w *fingerprint.Walk) {
	show := func(i int) {
		c := in.present[i]
		fingerprint.Pointer(w, c.Thread.Scheduler())
		w.Ints(c.method.index, c.Mark, int(c.stage))
		if w.Bools(c.panics.held); c.at.Returned == 0 {
			in.showPatience(w, c)
		}
	}
	if !in.uses.times {
		w.Set(len(in.present), func(i int) {
			if show(i); in.uses.blocking {
				in.showBlocking(w, in.present[i])
			}
		})
		return
	}
	w.Bools(in.calm == in.now)
	for i, c := range in.present {
		show(i)
		at := c.at
		w.Bools(at.Queued, at.Blocked == 0 && c == in.last && in.calm == at.Began-1)
		for _, m := range [...]Moment{at.Began, at.Blocked, at.Rested, at.Returned} {
			m.Show(w)
		}
	}
}

func (in *instance) showBlocking(w *fingerprint.Walk, c *Call) {
	if c.at.Returned > 0 {
		return
	}
	w.Bools(c.Blocked())
	w.Set(len(in.present), func(i int) {
		if o := in.present[i]; o.at.Returned == 0 && c.BlockedBefore(o) {
			fingerprint.Pointer(w, o.Thread.Scheduler())
		}
	})
}

// show shows every state that the model may be in now, each with the Effects that have led to it
// and whose calls are still inside. The order that the search has settled on is only one of them.
func (h *history[S]) show(w *fingerprint.Walk, now event) {
	if !h.searches {
		fingerprint.Value(w, &h.top().state)
		return
	}
	ruling, nodes := h.ruling, h.nodes
	for ; h.followed < len(h.events) && !h.blurred && !h.tangled; h.followed++ {
		h.follow(&h.events[h.followed])
	}
	h.spare = h.spread(append(h.spare[:0], h.possible...), &now)
	w.Work += h.nodes - nodes
	h.ruling, h.nodes = ruling, nodes
	w.Opaque = w.Opaque || h.blurred || h.tangled
	w.Set(len(h.spare), func(i int) {
		f := &h.spare[i]
		fingerprint.Value(w, &f.state)
		w.Set(len(now.present), func(i int) {
			if t := h.tokenOf(f, &now, i); t != nil {
				fingerprint.Pointer(w, now.present[i].Thread.Scheduler())
				w.Ints(t.mark, t.result.Value)
				w.Bools(t.promise != "", t.result.OK)
				w.Text(t.result.text)
			}
		})
	})
}

// follow takes the possible frames past an event.
func (h *history[S]) follow(e *event) {
	if e.kind != begins || e.call.method.hasBegin {
		h.possible = h.spread(h.possible, e)
	}
	after := h.spare[:0]
	for i := range h.possible {
		mark := 0
		if e.kind == begins {
			mark = e.call.Mark
		}
		if next, ok, _ := h.pass(&h.possible[i], e, 0); ok {
			after = including(after, next)
		}
		if h.nodes++; e.kind == begins && e.call.Mark != mark {
			e.call.Mark, h.tangled = mark, true
		}
	}
	h.possible, h.spare = after, h.possible
}

// spread adds the frames in which more of the calls that are inside have had their Effects.
func (h *history[S]) spread(frames []frame[S], e *event) []frame[S] {
	for n := 0; n < len(frames) && !h.tangled; n++ {
		for i := range e.present {
			if next, ok := h.early(&frames[n], e, i); ok {
				frames = including(frames, next)
			}
		}
		h.tangled = len(frames) > mostOrders
	}
	return frames
}

func including[S comparable](frames []frame[S], f frame[S]) []frame[S] {
	if slices.ContainsFunc(frames, func(g frame[S]) bool { return g.sum == f.sum && g.state == f.state }) {
		return frames
	}
	return append(frames, f)
}
