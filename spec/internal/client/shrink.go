package client

import (
	"iter"
	"slices"
)

// Simpler yields clients that are one change simpler than c, the boldest changes first.
// No size goes below least.
func (c Client) Simpler(least int) iter.Seq[Client] {
	return func(yield func(Client) bool) {
		with := func(change func(*Client)) bool {
			d := c
			d.Sizes = slices.Clone(c.Sizes)
			change(&d)
			return yield(d)
		}
		withMoves := func(moves []Move) bool { return with(func(d *Client) { d.Moves = moves }) }
		for on := range len(c.Sizes) {
			if len(c.Sizes) > 1 && !with(func(d *Client) { d.Sizes, d.Moves = c.Sizes[on:on+1], only(on, c.Moves) }) {
				return
			}
		}
		if !shorter(c.Moves, withMoves) {
			return
		}
		for on, size := range c.Sizes {
			for _, smaller := range below(size, least) {
				// What filled the instance must shrink with it.
				if !with(func(d *Client) { d.Sizes[on], d.Moves = smaller, recount(c.Moves, size, smaller) }) ||
					!with(func(d *Client) { d.Sizes[on] = smaller }) {
					return
				}
			}
		}
		_ = (len(c.Items) == 0 || with(func(d *Client) { d.Items = nil })) &&
			(len(c.Items) < 2 || with(func(d *Client) { d.Items = c.Items[1:] }) && with(func(d *Client) { d.Items = c.Items[:len(c.Items)-1] })) &&
			(len(c.Seats) == 0 || with(func(d *Client) { d.Seats = nil }) && with(func(d *Client) { d.Seats = c.Seats[:len(c.Seats)/2] })) &&
			plainer(c.Moves, withMoves)
	}
}

// below returns some numbers from least up to n-1, rising: few, and closing in on n.
func below(n, least int) []int {
	list := []int{least, least + 1, least + 2}
	for gap := n / 2; gap > 0; gap /= 2 {
		list = append(list, n-gap)
	}
	list = slices.DeleteFunc(list, func(v int) bool { return v < least || v >= n })
	slices.Sort(list)
	return slices.Compact(list)
}

// only keeps the moves that bear on one instance.
func only(on int, moves []Move) (kept []Move) {
	for _, m := range moves {
		if m.Kind != Call && m.Kind != Make || m.On == on {
			m.On, m.Body = 0, only(on, m.Body)
			kept = append(kept, m)
		}
	}
	return kept
}

func recount(moves []Move, from, to int) []Move {
	moves = slices.Clone(moves)
	for i := range moves {
		if moves[i].Kind == Repeat && moves[i].N == from {
			moves[i].N = to
		}
	}
	return moves
}

func replace(moves []Move, i int, by ...Move) []Move {
	return slices.Concat(moves[:i], by, moves[i+1:])
}

// shorter yields moves with a run of them left out, or a loop cut down.
func shorter(moves []Move, yield func([]Move) bool) bool {
	for i, m := range moves {
		if m.loops() && m.N > 2 && !yield(replace(moves, i, Move{Kind: m.Kind, Who: m.Who, N: 2, Body: m.Body})) {
			return false
		}
	}
	for size := (len(moves) + 1) / 2; size > 0; size /= 2 {
		for end := len(moves); end > 0; end -= size {
			if !yield(slices.Concat(moves[:max(0, end-size)], moves[end:])) {
				return false
			}
		}
	}
	for i, m := range moves {
		if m.loops() && m.N <= 2 && !yield(replace(moves, i, slices.Repeat(m.Body, m.N)...)) {
			return false
		}
		if !shorter(m.Body, func(body []Move) bool { m.Body = body; return yield(replace(moves, i, m)) }) {
			return false
		}
		for _, n := range below(moves[i].N, 1) {
			if m = moves[i]; m.Kind != Pause {
				if m.N = n; !yield(replace(moves, i, m)) {
					return false
				}
			}
		}
	}
	return true
}

// plainer yields moves with one call made by a thread that is there anyway, or with less to it.
func plainer(moves []Move, yield func([]Move) bool) bool {
	for i, m := range moves {
		var changed []Move
		if m.Kind == Call {
			for _, change := range []func(*Move){
				func(m *Move) { m.Keep = false },
				func(m *Move) { m.Args[0] = 0 },
				func(m *Move) { m.Args[1] = 0 },
				func(m *Move) { m.Args[0] = nearZero(m.Args[0], 1) },
				func(m *Move) { m.Args[0] = nearZero(m.Args[0], 2) },
				func(m *Move) { m.Args[1] = nearZero(m.Args[1], 1) },
				func(m *Move) { m.Who = 0 },
				func(m *Move) { m.Who = min(m.Who, 1) },
			} {
				n := m
				if change(&n); n.Keep != m.Keep || n.Args != m.Args || n.Who != m.Who {
					changed = append(changed, n)
				}
			}
		}
		for _, n := range changed {
			if !yield(replace(moves, i, n)) {
				return false
			}
		}
		if !plainer(m.Body, func(body []Move) bool { m.Body = body; return yield(replace(moves, i, m)) }) {
			return false
		}
	}
	return true
}

// nearZero is v if that is from 0 to most, and otherwise most.
func nearZero(v, most int) int { return int(min(uint(v), uint(most))) }
