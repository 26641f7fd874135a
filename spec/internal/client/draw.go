package client

import (
	"math/rand/v2"
	"slices"
)

// Drawer draws clients. What it draws depends only on its fields and on the last Seed.
type Drawer struct {
	*Language
	// Constants are numbers that the code under test has in it.
	Constants []int64

	source rand.PCG
	random *rand.Rand
	client Client
	moves  []Move
	// palette has the arguments of this client. There are few, so that calls meet.
	palette [3]int
	// menu has the methods of this client, some more than once.
	menu []int
	// settle is how turns wait for the others: a Rest, or a Pause while a thread is stalled.
	settle  Move
	lurking bool // a bystander has been stalled
	faulty  bool // a robbery ends in an injected fault
	jinxed  bool // each turn has an injected fault
	daring  bool // rare methods are called
}

// Seed begins a client.
func (d *Drawer) Seed(seed int64, n int) {
	if d.random == nil {
		d.random = rand.New(&d.source)
	}
	d.source.Seed(uint64(seed)*0x9e3779b97f4a7c15+uint64(n), uint64(n)*0xbf58476d1ce4e5b9+1)
	d.client, d.moves, d.settle = Client{Width: plainThreads}, nil, Move{Kind: Rest}
	d.lurking, d.faulty, d.jinxed = false, false, false

	for i := range d.palette {
		d.palette[i] = i
	}
	if d.percent(40) {
		d.palette[1], d.palette[2] = d.value(), d.value()
		if d.percent(40) {
			// Two that a mask or a small table takes for one.
			d.palette[0] = d.below(4)
			d.palette[1] = d.palette[0] + d.stride()
		}
	}
	d.daring = slices.ContainsFunc(d.Ops, func(op Op) bool { return op.Rare }) && d.percent(10)
	d.menu = d.menu[:0]
	for op := range d.Ops {
		for range d.oneOf(0, 1, 1, 1, 2) {
			d.menu = append(d.menu, op)
		}
	}
	for len(d.menu) < 2 {
		d.menu = append(d.menu, d.below(len(d.Ops)))
	}
	if d.Items && d.percent(30) {
		for range d.oneOf(1, 1, 1, 2, 2, 3) {
			d.client.Items = append(d.client.Items, d.oneOf(0, d.value(), d.value()))
		}
	}
}

// done returns the client.
func (d *Drawer) done() Client {
	if d.client.Moves = d.moves; d.Most > 0 && d.percent(10) {
		d.client.Sizes = slices.Concat([]int{d.Most - d.oneOf(0, 0, 1)}, d.client.Sizes[1:])
	}
	return d.client
}

func (d *Drawer) below(n int) int        { return d.random.IntN(n) }
func (d *Drawer) between(lo, hi int) int { return lo + d.below(max(1, hi-lo+1)) }
func (d *Drawer) percent(p int) bool     { return d.below(100) < p }
func (d *Drawer) oneOf(list ...int) int  { return list[d.below(len(list))] }

var edges = []int64{0, 1, 7, -1, -1, -2, 255, 256, 1<<16 - 1, 1 << 16, 1<<31 - 1, 1 << 31, -1 << 31, 1<<32 - 1, 1 << 32, maxInt, maxInt, minInt, minInt}

// value draws a number that code may treat as no other.
func (d *Drawer) value() int {
	if len(d.Constants) > 0 && d.percent(40) {
		return int(d.Constants[d.below(len(d.Constants))]) + d.oneOf(0, 0, 0, 1, -1)
	}
	return int(edges[d.below(len(edges))])
}

// stride draws a distance at which two indexes may be taken for one.
func (d *Drawer) stride() int {
	if own := d.thresholds(4, Throng); len(own) > 0 && d.percent(50) {
		return d.oneOf(own...)
	}
	return 8 << d.below(4)
}

// thresholds returns the constants between two bounds.
func (d *Drawer) thresholds(least, most int) (list []int) {
	for _, c := range d.Constants {
		if c >= int64(least) && c <= int64(most) {
			list = append(list, int(c))
		}
	}
	return list
}

// smallSize draws the size of an instance.
func (d *Drawer) smallSize() int {
	if d.Seated {
		return d.Least + d.oneOf(0, 1, 1, 2, 2, 3, 3, 3, 4, 5)
	}
	return d.Least + d.oneOf(0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4, d.between(4, plainSize-d.Least))
}

// instance adds an instance, and returns its size.
func (d *Drawer) instance(size int) int {
	if size = max(size, d.Least); !d.Sized {
		size = d.Least
	}
	if d.Party {
		size = min(size, Wide-1)
	}
	if d.client.Sizes = append(d.client.Sizes, size); d.Seated && len(d.client.Sizes) == 1 {
		d.seat(size)
	}
	return size
}

// seat puts the threads side by side from anywhere, or apart.
func (d *Drawer) seat(size int) {
	at, way := d.oneOf(0, size-1, d.below(size), d.below(size)), d.oneOf(1, size-1)
	jumps := d.oneOf(0, 0, 30, 100)
	for tries := 0; len(d.client.Seats) < min(size, Wide) && tries < 4*Wide; tries++ {
		if !slices.Contains(d.client.Seats, at) {
			d.client.Seats = append(d.client.Seats, at)
			if d.percent(jumps) {
				at += way * d.oneOf(1, 1, d.below(size), d.stride()-1)
			}
		}
		at = (at + way) % size
	}
}

func (d *Drawer) add(moves ...Move) { d.moves = append(d.moves, moves...) }

func (d *Drawer) rest() { d.add(Move{Kind: Rest}) }

// loop adds the moves that body adds, as one move.
func (d *Drawer) loop(head Move, body func()) {
	outer := d.moves
	d.moves = nil
	body()
	head.Body, d.moves = d.moves, outer
	if head.N > 0 {
		d.add(head)
	}
}

func (d *Drawer) repeat(n int, body func()) { d.loop(Move{Kind: Repeat, N: n}, body) }

func (d *Drawer) anyOp() int { return d.oneOf(d.menu...) }

// call draws the arguments of a call.
func (d *Drawer) call(who, op int, keep bool) Move {
	for d.Ops[op].Rare && !d.daring {
		op = d.below(len(d.Ops))
	}
	m := Move{Who: who, Op: op, Keep: keep && d.Ops[op].Holds}
	for i := range d.Ops[op].Args {
		m.Args[i] = d.oneOf(d.palette[:]...)
	}
	return m
}

// plot is a Wait made into moves, which agree on the instance and the arguments.
type plot struct {
	wait, fill, help Move
	fills            int
	more             []Move // that other threads make beside help
}

func (d *Drawer) plot(w Wait, on int) plot {
	p := plot{wait: d.call(Fresh, w.Op, false), fill: d.call(0, w.Fill, true), help: Move{Kind: Leave, Who: Oldest}, fills: w.Fills}
	if w.Help != ByLeaving {
		if len(w.Instead) > 0 && d.percent(35) {
			w.Help = d.oneOf(w.Instead...)
		}
		p.help = d.call(0, w.Help, false)
		if d.Ops[w.Help].Args == d.Ops[w.Op].Args {
			p.help.Args = p.wait.Args
		}
	}
	if p.wait.On, p.fill.On, p.help.On = on, on, on; w.Fills == BySize {
		p.fills = min(d.client.Sizes[on], Longest)
	}
	if w.Fixed && d.percent(75) {
		p.wait.Args, p.fill.Args, p.help.Args = w.OpArgs, w.FillArgs, w.HelpArgs
	}
	more := w.More
	if d.Party && len(more) > 0 {
		more = slices.Repeat(more[:1], max(0, d.client.Sizes[on]-2))
	}
	for _, op := range more {
		m := d.call(Fresh, op, false)
		m.On = on
		p.more = append(p.more, m)
	}
	return p
}

func (d *Drawer) anyPlot(on int) plot { return d.plot(d.Waits[d.below(len(d.Waits))], on) }

// byLeaving reports whether the waiter waits for a holder.
func (p plot) byLeaving() bool { return p.help.Kind == Leave }

// fill brings the instance to where the waiter has to wait.
func (d *Drawer) fill(p plot) {
	if p.fills > 1 && p.byLeaving() {
		// A thread holds only once.
		d.add(p.fill, repeated(min(p.fills, Wide)-1, by(Fresh, p.fill)), Move{Kind: Rest})
	} else if p.fills > 0 {
		d.add(repeated(p.fills, p.fill), Move{Kind: Rest})
	}
}

// turn has a thread wait and be served, and leaves the instance as it was.
func (d *Drawer) turn(p plot) {
	p.wait.Keep = p.byLeaving()
	if d.add(p.wait); d.jinxed {
		d.jinx()
	}
	d.add(d.settle, p.help)
	d.add(append(p.more, d.settle)...)
	if p.byLeaving() && (p.fill.Op != p.wait.Op || p.fill.Args != p.wait.Args) {
		d.add(by(Fresh, p.fill), d.settle, p.help, d.settle)
	}
}

// jinx injects a fault into the call that has just been asked for. A Rest would call that off, so it pauses.
func (d *Drawer) jinx() {
	d.add(Move{Kind: Jinx, Who: Same, N: 1})
	d.pause()
}

// expiry may end a context, or let time pass, at once after what the last thread was asked for.
func (d *Drawer) expiry(percent int) {
	if d.Cancels && d.percent(percent) {
		d.add(Move{Kind: Cancel, Who: d.oneOf(Same, Same, Fresh), On: d.below(len(d.client.Sizes)), Args: [2]int{d.oneOf(0, 0, 0, 1, 2, -1)}})
	}
	if d.Timed && d.percent(percent) {
		d.add(repeated(d.between(1, 2), Move{Kind: Elapse}))
	}
}

func by(who int, m Move) Move {
	m.Who = who
	return m
}
