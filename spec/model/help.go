package model

import (
	"slices"
	"sort"

	"github.com/synclab-kit/synclab/spec/internal/client"
)

// errand is a call that a thread may be asked for.
type errand struct {
	method  *method
	numbers [2]int
}

// mixedHelp is the most calls of different methods that are tried together.
const mixedHelp = 3

// findHelp returns the fewest calls that do, with the numbers of a blocked call if that is
// possible. It tries up to mixed of any methods, and up to most of one.
func (t *table) findHelp(numbers [2]int, mixed, most int, does func([]errand) bool) []errand {
	var errands []errand
	for _, m := range t.chosen {
		if !m.rare {
			errands = append(errands, errand{m, numbers})
		}
	}
	for _, e := range errands {
		if other := e.method.every(1); other != numbers && other != [2]int{} {
			errands = append(errands, errand{e.method, other})
		}
	}
	var mix func(list []errand, from, left int) []errand
	mix = func(list []errand, from, left int) []errand {
		if left == 0 && does(list) {
			return list
		}
		for i := from; i < len(errands) && left > 0; i++ {
			if found := mix(append(list, errands[i]), i, left-1); found != nil {
				return found
			}
		}
		return nil
	}
	for n := 1; n <= mixed; n++ {
		if found := mix(nil, 0, n); found != nil {
			return found
		}
	}
	for _, e := range errands {
		if list := slices.Repeat([]errand{e}, most); most > mixed && does(list) {
			n := sort.Search(most, func(n int) bool { return n > mixed && does(list[:n]) })
			return list[:n]
		}
	}
	return nil
}

// visitAll adds to parts the calls of some errands, each by a thread of its own from a seat on.
func visitAll(parts []part, errands []errand, size, seat int) []part {
	for i, e := range errands {
		parts = e.method.visit(parts, e.numbers, size, seat+i, false)
	}
	return parts
}

// help asks for calls after which a blocked one can go on or, if blind, for any that has
// fewest callers inside. It reports whether there was one.
func (r *run) help(blind bool) bool {
	for _, in := range r.instances {
		if in == nil {
			continue
		}
		var tried [2]*Call
		for _, c := range in.present {
			if c.at.Returned > 0 || c.frozen || slices.ContainsFunc(tried[:], c.resembles) {
				continue
			}
			w := r.fresh(in, 0, len(r.workers)+1)
			if w == nil {
				break
			}
			tried[0], tried[1] = c, tried[0]
			if errands := in.helpFor(c, w.number, blind); len(errands) > 0 {
				in.send(w, errands)
				return true
			}
		}
	}
	return false
}

func (c *Call) resembles(o *Call) bool {
	return o != nil && o.method == c.method && o.Mark == c.Mark && o.Arg == c.Arg && o.Arg2 == c.Arg2 && o.stage == c.stage
}

func (in *instance) helpFor(c *Call, seat int, blind bool) []errand {
	numbers := c.method.numbers(c, in.size)
	if blind {
		usual := slices.DeleteFunc(slices.Clone(in.chosen), func(m *method) bool { return m.rare })
		return []errand{{slices.MinFunc(usual, func(a, b *method) int { return in.callers(a) - in.callers(b) }), numbers}}
	}
	does := func(blocked *Call) func([]errand) bool {
		var room [4]part
		return func(errands []errand) bool {
			parts := visitAll(append(room[:0], part{Call: *blocked, begun: true}), errands, in.size, seat)
			in.rehearse(parts)
			return parts[0].done || parts[0].stage > blocked.stage
		}
	}
	if one := in.findHelp(numbers, 1, 1, does(c)); one != nil {
		return one
	}
	mixed := 1
	if slices.ContainsFunc(in.Waits, func(w client.Wait) bool { return len(w.More) > 0 }) {
		mixed = mixedHelp
	}
	// Looking for several is slow, so it depends on nothing but what it is remembered by.
	return in.remember(plea{c.method, [2]int{c.Arg, c.Arg2}, c.Mark, c.seat, seat, in.size, c.stage}, func() []errand {
		blocked := c.method.part([2]int{c.Arg, c.Arg2}, c.seat).Call
		blocked.Mark, blocked.stage = c.Mark, c.stage
		return in.findHelp(numbers, mixed, client.Wide, does(&blocked))
	})
}

// plea is a blocked call, with the seat of the first thread that may help it.
type plea struct {
	method                   *method
	args                     [2]int
	mark, seat, helper, size int
	stage                    stage
}

type pleaIn[S comparable] struct {
	plea
	state S
}

const mostPleas = 20_000

func (h *history[S]) remember(p plea, find func() []errand) []errand {
	key := pleaIn[S]{p, h.top().state}
	help, known := h.pleas[key]
	if !known {
		if h.pleas == nil || len(h.pleas) == mostPleas {
			h.pleas = map[pleaIn[S]][]errand{}
		}
		help = find()
		h.pleas[key] = help
	}
	return help
}

// send hands out errands, the first to w.
func (in *instance) send(w *worker, errands []errand) {
	if len(errands) == 1 {
		// A crowd is served in few rounds, since each looks at all of it.
		for range 1 + in.inside/client.Wide*client.Wide/2 {
			w.give(order{in: in, method: errands[0].method, numbers: errands[0].numbers})
		}
		return
	}
	for _, e := range errands {
		if w.give(order{in: in, method: e.method, numbers: e.numbers}); e.method.mayWait {
			if w = in.fresh(in, 0, len(in.workers)+1); w == nil {
				return
			}
		}
	}
}

func (in *instance) callers(m *method) (n int) {
	for _, c := range in.present {
		if c.method == m {
			n++
		}
	}
	return n
}
