package client

import "slices"

// Thresholds returns up to a dozen counts, from least to most, at which the code may change its
// behaviour.
func (d *Drawer) Thresholds(least, most int) []int {
	own := d.thresholds(least, most)
	// Of neighbours, such as a mask and its size, the larger serves for both.
	own = slices.DeleteFunc(slices.Clone(own), func(n int) bool { return n > 4 && slices.Contains(own, n+1) })
	d.random.Shuffle(len(own), func(i, j int) { own[i], own[j] = own[j], own[i] })
	own = own[:min(len(own), 12)]
	slices.Sort(own)
	return own
}

// The ways in which a client counts, for each way to wait.
const (
	flowing = iota // calls pass through with no waiting
	piling         // calls of one kind pile up in a large instance
	waiting        // each call waits
	ways
)

// Ways is how many different ways Long has to count.
func (l *Language) Ways() int { return ways * max(1, len(l.Waits)) }

// Flows reports whether a way to count has calls pass through with no waiting.
func (l *Language) Flows(way int) bool { return way%ways == flowing }

// Cheap reports whether a way to count has one thread repeat a call that need not wait.
func (l *Language) Cheap(way int) bool {
	if len(l.Waits) == 0 {
		return way == piling
	}
	w := l.Waits[way/ways]
	return w.Help != ByLeaving && !l.Ops[w.Op].Holds && (way%ways == piling && w.Fills == 0 || way%ways == flowing && l.Ops[w.Op].Many)
}

// Long draws the given try at a client that counts up to just below n, and gets past it in the
// middle of something. The first tries count in each way once, and keep a call waiting throughout.
func (d *Drawer) Long(try, n int) Client {
	first := try < d.Ways()
	switch {
	case try/d.Ways() == 1 && d.Items && try%ways == piling:
		d.client.Items, first = []int{d.value()}, true
	case try/d.Ways() == 1 && d.Faulty && try%ways == waiting:
		d.jinxed, first = true, true
	case first || d.percent(60):
		d.client.Items = nil
	}
	// short is how far below n the count stops, for a window of about twice that.
	episode, short := d.below(5), d.oneOf(0, 1, 1, 2, 2, 3, 4)
	if first || episode < 2 {
		short += plainSize
	}
	if len(d.Waits) == 0 {
		d.instance(d.smallSize())
		d.cycle(try%ways, max(0, n-short), first)
	} else if w := d.Waits[try/ways%len(d.Waits)]; try%ways == piling {
		d.pile(w, n, short, first)
	} else {
		size := d.oneOf(3, 3, 5, 7, 6)
		if !first && d.percent(50) {
			size = d.smallSize()
		}
		if own := d.thresholds(plainSize, min(n-2, Throng)); !first && len(own) > 0 && d.Items && d.percent(30) {
			size = d.oneOf(own...) + 2 // it gets past one number while it is beyond another
		}
		if d.Party && n > Throng {
			size = 2
		}
		d.instance(size)
		p := d.plot(w, 0)
		switch {
		case (d.Timed || d.Cancels) && !first && d.percent(30):
			d.giveUps(p, n-short)
		case try%ways == flowing:
			backlog := d.between(1, 2)
			if first && !p.byLeaving() {
				short = -plainSize
			} else {
				backlog = d.oneOf(0, 0, backlog)
			}
			d.flow(p, backlog, n-short)
		default:
			d.turns(p, d.oneOf(0, 1, 1, 2), n-short)
			if first || episode == 0 {
				d.repeat(3*plainSize, func() { d.turn(p) })
			}
		}
	}
	d.rest()
	if first {
		episode = 0
	} else if d.percent(15) {
		d.add(Move{Kind: Abandon})
	}
	d.episode(episode)
	return d.done()
}

// episode adds one of the things that a client may be in the middle of.
func (d *Drawer) episode(kind int) {
	waits := len(d.Waits) > 0
	switch {
	case kind == 0 && waits && d.client.Sizes[0] <= plainSize:
		d.add(Move{Kind: Unwind})
		d.turns(d.anyPlot(0), d.between(0, 2), 3*plainSize)
	case kind <= 1:
		d.repeat(plainSize, func() {
			if waits && d.client.Sizes[0] <= plainSize && d.percent(60) {
				d.batch(d.anyPlot(0), d.between(2, 3))
			} else {
				d.phases(d.between(2, 5), 2)
			}
			d.add(Move{Kind: Unwind})
		})
	case kind == 2 && waits && d.client.Sizes[0] <= plainSize:
		d.batch(d.anyPlot(0), d.between(1, 3))
	case kind == 4 && d.Fair:
		d.besiege()
	case kind == 4:
		d.phases(d.between(2, 8), 3)
	default:
		d.contest(d.between(2, 3))
	}
}

// batch has n threads wait, and one serve them all, or one more, before any can move.
func (d *Drawer) batch(p plot, n int) {
	d.fill(p)
	d.repeat(n, func() { d.add(p.wait, Move{Kind: Rest}) })
	d.add(repeated(n+d.oneOf(0, 0, 1), p.help), Move{Kind: Rest})
}

// cycle repeats a few calls, of which none waits.
func (d *Drawer) cycle(way, n int, pass bool) {
	first := d.below(len(d.Ops))
	second := (first + d.between(1, len(d.Ops)-1)) % len(d.Ops)
	if d.Items {
		first, second = 0, len(d.Ops)-1
		if way == piling && !pass && d.percent(30) {
			d.tide(d.call(0, first, false), d.call(0, second, false), n)
			return
		}
		d.add(repeated(d.below(3), d.call(0, first, false)))
	}
	if pass {
		n += 2 * plainSize
	}
	d.repeat(n, func() {
		d.add(d.call(0, first, false))
		if way == waiting {
			d.add(d.call(0, first, false))
		}
		if way != piling {
			d.add(d.call(0, second, false))
		}
	})
}

// tide has what is in the instance rise to more than n, and fall and rise again on its way out.
func (d *Drawer) tide(in, out Move, n int) {
	level := min(d.oneOf(n+1, 2*n, d.between(n, 2*n)), Longest/2)
	d.add(repeated(level, in))
	for range d.between(1, 3) {
		fall := d.between(1, level*2/3)
		rise := min(d.between(1, fall), Longest/8)
		d.add(repeated(fall, out), repeated(rise, in))
		level += rise - fall
	}
}

// turns has n calls wait in turn, behind so many others.
func (d *Drawer) turns(p plot, standing, n int) {
	d.fill(p)
	p.wait.Keep = p.byLeaving()
	d.repeat(standing, func() { d.add(p.wait, d.settle) })
	retire := n <= Throng+Wide && d.percent(30) && !d.Seated
	d.repeat(n, func() {
		if d.turn(p); retire {
			d.add(Move{Kind: Retire})
		}
	})
}

// giveUps has n calls wait and give up, one after another, perhaps behind one that stays.
func (d *Drawer) giveUps(p plot, n int) {
	d.fill(p)
	d.repeat(d.below(2), func() { d.add(p.wait, Move{Kind: Rest}) })
	d.repeat(n, func() {
		if d.add(p.wait, Move{Kind: Rest}); d.Cancels {
			d.add(Move{Kind: Cancel, Args: [2]int{-1}, Who: Fresh}, Move{Kind: Rest})
		} else {
			d.add(repeated(2, Move{Kind: Elapse}), Move{Kind: Rest})
		}
	})
}

// pile makes an instance that is as large as n or larger, and has calls of one kind pile up in it.
func (d *Drawer) pile(w Wait, n, short int, pass bool) {
	size := min(d.oneOf(n+1, n+1, n+2, n, n-1, 2*n, 4*n+3), Longest)
	if pass {
		size, short = min(n+plainSize, Longest), -4
	}
	switch op := d.Ops[w.Op]; {
	case d.Party:
		d.instance(d.oneOf(n, n+1, n+1))
		d.flow(d.plot(w, 0), 0, 2)
		return
	case d.Seated || op.Args > 0 && d.Sized:
		d.apart(w, n, size)
		return
	case w.Fills == BySize && !d.Items && !pass && d.percent(40):
		// The count goes far above where it began.
		d.instance(d.smallSize())
		d.add(repeated(max(0, n-short), d.plot(w, 0).help))
		return
	}
	d.instance(size)
	p := d.plot(w, 0)
	p.wait.Who = 0
	switch {
	case p.byLeaving() || d.meets(p):
		// One kind goes on coming and going while another waits.
		d.fill(p)
		d.add(by(plainThreads-1, p.wait), Move{Kind: Rest})
		if p.byLeaving() {
			d.repeat(n-short, func() { d.add(by(Fresh, p.fill), Move{Kind: Rest}, p.help, Move{Kind: Rest}) })
		}
	case p.fills > 0:
		d.flow(p, 0, d.oneOf(0, 0, d.below(5)))
		d.add(repeated(d.oneOf(max(0, n-short), max(0, n-short), size), p.fill))
		if pass && !d.Items {
			d.add(repeated(n+2*plainSize, p.help))
		}
	case !pass && d.percent(30):
		d.client.Sizes[0] = min(2*n+1, Longest)
		d.tide(p.help, p.wait, n)
	case !pass && n <= Throng && d.percent(30):
		d.client.Sizes[0] = 4*n + 3
		d.tandem(p, n*d.oneOf(0, 1, 1, 2), n+2)
	case pass || d.percent(60):
		d.flow(p, 0, d.oneOf(0, d.below(5)))
		d.add(repeated(d.room(p, max(0, n-short)), p.help))
	default:
		// It grows while its oldest part is not at the start.
		d.repeat(d.room(p, min(n+2, Longest/2)), func() { d.add(p.help, p.help, p.wait) })
	}
}

// tandem has two threads move both ends of a backlog at once, n times. So both get past a count together.
func (d *Drawer) tandem(p plot, backlog, n int) {
	d.add(repeated(backlog, by(rival, p.help)), Move{Kind: Rest})
	d.repeat(n, func() { d.add(by(rival, p.help), by(victim, p.wait), Move{Kind: Rest}) })
}

// Brim draws the largest instance that counts, with the most calls that add to it, and as many that take.
func (d *Drawer) Brim(w Wait) Client {
	d.instance(Longest)
	p := d.plot(w, 0)
	d.add(repeated(Longest, p.help), repeated(Longest, by(0, p.wait)))
	return d.done()
}

// Unbounded reports whether w is for a count that begins at the size, and that calls may raise above it.
func (l *Language) Unbounded(w Wait) bool {
	return w.Fills == BySize && w.Help != ByLeaving && !l.Items && !l.Party
}

// apart uses the ends of a large instance, and parts of it that lie n apart.
func (d *Drawer) apart(w Wait, n, size int) {
	if d.Seated {
		size = min(size, 2*Throng)
	}
	d.instance(size)
	low := d.below(max(1, min(4, size-n)))
	d.palette = [3]int{low, low + n, d.oneOf(size-1, n-1, n)}
	if d.Seated {
		d.client.Seats = []int{low, (low + n) % size, (low + n + 1) % size, size - 1, (n - 1) % size, low + 1}
		callers := 2
		if d.percent(50) {
			// The same happens in both places.
			side := d.oneOf(1, size-1)
			seats := []int{low, (low + n) % size, (low + side) % size, (low + n + side) % size}
			if callers = len(seats); d.percent(50) {
				seats[2], seats[3] = seats[3], seats[2]
			}
			d.client.Seats = seats
		}
		for who := range callers {
			d.add(d.call(who, w.Op, true), Move{Kind: Rest})
		}
		return
	}
	p := d.plot(w, 0)
	if !p.byLeaving() && d.percent(30) {
		// Each part in turn.
		p.wait.N, p.help.N = 1, 1
		d.repeat(n+plainSize, func() { d.turn(p) })
		return
	}
	p.wait.Args[0], p.help.Args[0] = d.palette[0], d.palette[1]
	if d.percent(50) {
		p.wait.Args, p.help.Args = p.help.Args, p.wait.Args
	}
	if d.add(p.wait, Move{Kind: Rest}); d.percent(50) {
		p.wait.Args = p.help.Args
		d.add(p.wait, Move{Kind: Rest})
	}
	d.add(by(Fresh, p.help))
}

// Stream draws so many threads that each make so many calls, all at once.
func (d *Drawer) Stream(threads, calls int) Client {
	d.client.Width = Wide
	size := d.oneOf(d.smallSize(), 3, 5)
	if d.Seated {
		size = threads + d.below(2)
	}
	d.instance(size)
	var p plot
	if len(d.Waits) > 0 {
		p = d.anyPlot(0)
	}
	both := d.percent(50)
	for who := range threads {
		d.repeat(calls, func() {
			switch {
			case len(d.Waits) == 0 || p.byLeaving():
				for range d.between(1, 2) {
					d.add(d.call(who, d.anyOp(), false))
				}
			case d.Ops[p.wait.Op].Holds:
				help := by(who, p.help)
				help.Keep = both
				d.add(help, by(who, p.wait))
			case both && !d.meets(p) && p.fills > 0:
				d.add(by(who, p.wait), by(who, p.help))
			case who%2 == 0:
				d.add(by(who, p.wait))
			default:
				d.add(by(who, p.help))
			}
		})
	}
	return d.done()
}
