package client

// Small is every use of an instance by up to so many threads, with up to so many calls in all.
func (l *Language) Small(size, threads, calls int) Client {
	return Client{Sizes: []int{size}, Moves: []Move{{Kind: Open, N: threads, Args: [2]int{calls}}}}
}

// Contest draws a few threads that all make a few calls at once, on an instance that has been in use.
func (d *Drawer) Contest() Client {
	size := d.instance(d.smallSize())
	if d.percent(50) {
		d.warmUp(0, size)
	}
	if len(d.Waits) > 0 && d.percent(30) {
		if p := d.anyPlot(0); !p.byLeaving() {
			d.fill(p)
		}
	}
	threads := d.oneOf(2, 3, 3, 3, 4, 4, 5)
	if d.Seated && d.percent(50) {
		threads = size
	}
	d.contest(threads)
	return d.done()
}

func (d *Drawer) contest(threads int) {
	for who := range threads {
		op := d.anyOp()
		for range d.oneOf(1, 1, 1, 2, 2, 2, 3, 4) {
			if d.percent(40) {
				op = d.anyOp()
			}
			m := d.call(who, op, d.percent(15))
			m.On = d.below(len(d.client.Sizes))
			if d.add(m); d.Cancels {
				d.expiry(20)
			}
		}
	}
}

// Phases draws threads that come, wait, hold and go, with rests between.
func (d *Drawer) Phases() Client {
	d.opening(0, d.instance(d.smallSize()), 3)
	d.phases(d.below(12), 3)
	return d.done()
}

// Pair is Phases on two instances, which mostly differ in size. With n above 0, that is also
// how many threads wait on the first, or calls go through it, or instances are made between them.
func (d *Drawer) Pair(n int) Client {
	first := d.instance(d.smallSize())
	second := d.instance(d.oneOf(first, first+1, first+2, first-1, d.smallSize()))
	switch way := d.below(3); {
	case n == 0:
		if way == 0 {
			d.add(Move{Kind: Make, On: 1})
		}
	case way == 0 && n <= Throng:
		d.add(Move{Kind: Spare, N: n - 1}, Move{Kind: Make, On: 1})
	case len(d.Waits) == 0:
		d.cycle(d.below(ways), n, true)
	case way == 1 && n < Wide-4 && !d.Seated:
		d.client.Width = Wide
		p := d.anyPlot(0)
		d.queue(p, n+1)
		d.add(repeated(d.oneOf(0, 1, n+1), p.help))
	case d.percent(50):
		d.turns(d.anyPlot(0), d.below(2), n+1)
	default:
		d.flow(d.anyPlot(0), d.below(2), n+1)
	}
	if n > 0 && d.percent(40) {
		d.add(mirror(d.moves)...)
	}
	d.opening(0, first, 2)
	d.opening(1, second, 2)
	if d.percent(20) {
		d.contest(d.between(2, 3))
	}
	d.phases(d.between(2, 10), 2)
	return d.done()
}

// mirror returns the calls of some moves as other threads would make them on the second instance.
func mirror(moves []Move) (mirrored []Move) {
	for _, m := range moves {
		if m.Kind == Spare || m.Kind == Make {
			continue
		}
		if m.On, m.Body = 1, mirror(m.Body); m.Who >= 0 && m.Who < plainThreads/2 {
			m.Who += plainThreads / 2
		}
		mirrored = append(mirrored, m)
	}
	return mirrored
}

// opening leads an instance into some state, with up to so many waiters.
func (d *Drawer) opening(on, size, waiters int) {
	if d.percent(35) {
		d.warmUp(on, size)
	}
	if len(d.Waits) == 0 || d.percent(35) {
		return
	}
	p := d.anyPlot(on)
	d.fill(p)
	if d.percent(20) {
		d.repeat(d.between(1, 2), func() { d.turn(p) })
	}
	p.wait.Keep = d.Ops[p.wait.Op].Holds && d.percent(50)
	d.repeat(d.oneOf(d.between(0, waiters), d.between(1, waiters+1)), func() { d.add(p.wait, Move{Kind: Rest}) })
	d.expiry(30)
}

// warmUp has one thread use an instance, so that its counters and the ends of its rings have moved.
func (d *Drawer) warmUp(on, size int) {
	if len(d.Waits) > 0 {
		p := d.anyPlot(on)
		d.flow(p, d.below(3), d.between(1, size+2))
	} else {
		for range d.between(1, 3) {
			m := d.call(0, d.below(len(d.Ops)), false)
			m.On = on
			d.add(repeated(d.between(1, 3), m))
		}
	}
	d.rest()
}

// flow has calls pass through the instance n times with little or no waiting, and with a backlog in it.
func (d *Drawer) flow(p plot, backlog, n int) {
	p.wait.Who = 0
	switch {
	case p.byLeaving():
		// One call a round, so that a count of either kind, or of both, gets to n.
		m := p.wait
		if d.percent(50) {
			m = p.fill
			m.Keep = false
		}
		d.add(repeated(n, m))
	case d.meets(p):
		d.repeat(n, func() { d.turn(plot{wait: by(Fresh, p.wait), help: p.help, more: p.more}) })
	case p.fills > 0:
		d.add(repeated(min(backlog, p.fills-1), p.wait))
		d.repeat(n, func() { d.add(p.wait, p.help) })
	default:
		d.add(repeated(d.room(p, backlog), p.help))
		d.repeat(n, func() { d.add(p.help, p.wait) })
	}
}

// meets reports whether the help counts only while the waiter waits, so that one thread cannot do both.
func (d *Drawer) meets(p plot) bool {
	for _, w := range d.Waits {
		if w.Op == p.help.Op && w.Fills == 0 {
			return true
		}
	}
	return d.Ops[p.wait.Op].Holds
}

// room cuts a backlog of help down to what leaves room for one more.
func (d *Drawer) room(p plot, backlog int) int {
	for _, w := range d.Waits {
		if w.Op == p.help.Op && w.Fills == BySize {
			return min(backlog, d.client.Sizes[p.help.On]-1)
		}
	}
	return backlog
}

// phases adds so many moves, some of them up to burst times over.
func (d *Drawer) phases(moves, burst int) {
	rests, keeps := d.oneOf(10, 40, 40, 70, 100), d.oneOf(10, 50, 80, 100)
	holds := false
	for _, op := range d.Ops {
		holds = holds || op.Holds
	}
	for range moves {
		who := d.oneOf(Fresh, Fresh, Fresh, Same, Same, d.below(3))
		if holds && d.percent(45) {
			who = d.oneOf(Oldest, Oldest, Newest)
		}
		m := d.call(who, d.anyOp(), d.percent(keeps))
		if who <= Oldest && d.percent(55) {
			m = Move{Kind: Leave, Who: who}
		}
		m.On = d.below(len(d.client.Sizes))
		switch n := d.oneOf(burst, d.between(2, burst)); {
		case !d.percent(min(60, 20+3*burst)):
			d.add(m)
		case d.percent(rests / 2):
			d.repeat(n, func() { d.add(m, Move{Kind: Rest}) })
		default:
			d.add(repeated(n, m))
		}
		if d.expiry(20); d.percent(rests) {
			d.rest()
		}
	}
}
