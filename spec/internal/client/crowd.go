package client

// Crowd is Phases with n threads at a time, or with many at a size of about n.
func (d *Drawer) Crowd(n int) Client {
	if d.client.Width = Wide; d.Timed && d.percent(30) {
		return d.deadlines(n)
	}
	size := d.oneOf(d.smallSize(), d.smallSize(), n-1, n, n/2)
	if d.Seated {
		size = d.oneOf(n, n+1, n+2, n+2, Wide)
	}
	if size = d.instance(size); size >= n-1 && d.percent(50) {
		n = min(d.oneOf(2*n, 2*n+1, 3*n), Wide-2)
	}
	if d.percent(70) {
		d.warmUp(0, min(size, d.rounds()))
	}
	if len(d.Waits) > 0 && d.percent(12) {
		d.waves(d.anyPlot(0), min(n+d.below(2), Wide/2-2))
	} else if len(d.Waits) > 0 && d.percent(75) {
		p := d.anyPlot(0)
		if d.queue(p, n); d.percent(50) {
			d.serve(p, d.oneOf(1, 1, size+1, n, n+1))
		} else if way := d.below(4); way == 0 {
			d.latecomer(p, n)
		} else if way == 1 {
			d.straggler(p, n)
		} else if way == 2 {
			// Others come and go before any of those who are woken can move.
			d.add(Move{Kind: Lose, Who: Oldest})
			for range d.between(2, 4) {
				d.add(d.call(Fresh, d.below(len(d.Ops)), false))
			}
			d.rest()
		}
	}
	d.phases(d.between(1, 5), n)
	return d.done()
}

// Line draws as many waiters as there may be, of whom none is served.
func (d *Drawer) Line() Client {
	d.client.Width = Wide
	d.instance(d.smallSize())
	p := d.anyPlot(0)
	d.fill(p)
	d.add(repeated(Wide-2, p.wait))
	return d.done()
}

// Staggered is the first of so many numbers that give a Timeout a different long duration each.
const Staggered, staggered = 6, 7

// deadlines has n calls wait with different time-outs, serves a few, and lets the others' time pass.
func (d *Drawer) deadlines(n int) Client {
	d.instance(d.Least)
	p := d.anyPlot(0)
	d.fill(p)
	for range n {
		p.wait.Args = [2]int{Staggered + d.below(staggered), Staggered + d.below(staggered)}
		d.add(p.wait, Move{Kind: Rest})
	}
	for range staggered {
		d.add(repeated(d.oneOf(0, 0, 1, 2), p.help), Move{Kind: Elapse})
	}
	return d.done()
}

// rounds is the most that a warm-up needs. Each takes all threads of a party.
func (d *Drawer) rounds() int {
	if d.Party {
		return 1
	}
	return Longest
}

// latecomer has a thread arrive as the last few of n waiters are served.
func (d *Drawer) latecomer(p plot, n int) {
	left := d.between(1, min(n, 3))
	d.repeat(n-left, func() { d.add(p.help, Move{Kind: Rest}) })
	d.add(repeated(left, p.help), p.wait)
	d.contest(d.below(2))
}

// straggler has one more waiter preempted behind n, while those are served and as many wait again.
func (d *Drawer) straggler(p plot, n int) {
	d.add(p.wait, Move{Kind: Stall, Who: Same, N: d.between(1, 3)})
	d.pause()
	if d.Party {
		d.add(p.help)
	} else {
		d.add(repeated(n+1, p.help))
	}
	d.pause()
	d.add(repeated(n+1, p.wait))
	d.pause()
	d.rest()
}

// waves has n waiters served and stay preempted as they wake, while as many more wait and are served.
func (d *Drawer) waves(p plot, n int) {
	stall, helps := Move{Kind: Stall, Who: Same, N: d.oneOf(0, 0, 1, 2)}, d.oneOf(1, n)
	d.fill(p)
	d.repeat(2, func() {
		d.repeat(n, func() { d.add(p.wait, Move{Kind: Pause, N: moment}, stall) })
		d.add(repeated(helps, p.help))
		d.pause()
	})
	d.rest()
}

// queue lines up n waiters. The line may move while it grows, so that a ring of them wraps round.
func (d *Drawer) queue(p plot, n int) {
	d.fill(p)
	d.repeat(d.oneOf(0, 1, 2, d.below(n)), func() { d.turn(p) })
	p.wait.Keep = p.byLeaving() && d.percent(70)
	switch d.below(6) {
	case 5:
		// All are preempted on their way to sleep, until they have been served.
		stall := Move{Kind: Stall, Who: Same, N: d.between(1, 4)}
		d.repeat(n, func() { d.add(p.wait, stall, Move{Kind: Pause, N: moment}) })
		d.add(repeated(d.oneOf(1, n), p.help), Move{Kind: Pause, N: moment}, Move{Kind: Rest})
	case 0:
		d.add(repeated(n, p.wait), Move{Kind: Rest})
	case 1:
		p.wait.Keep = p.byLeaving()
		d.repeat(n, func() { d.add(p.wait, Move{Kind: Rest}, p.wait, Move{Kind: Rest}, p.help, Move{Kind: Rest}) })
	case 2:
		// Each has something more to do once it is served, such as serving the next.
		then := d.call(Same, d.anyOp(), false)
		if !p.byLeaving() && d.percent(70) {
			then = by(Same, p.help)
		}
		p.wait.Keep, then.On = d.Ops[p.wait.Op].Holds, p.wait.On
		d.repeat(n, func() { d.add(p.wait, then, Move{Kind: Rest}) })
	default:
		jinxed := d.Faulty && d.percent(30)
		d.repeat(n, func() {
			if d.add(p.wait); jinxed {
				d.jinx()
			}
			d.rest()
		})
	}
}

// serve has one thread help n times in a row, perhaps while a bystander waits for what it holds.
func (d *Drawer) serve(p plot, n int) {
	if !p.byLeaving() {
		p.help.Who = Wide - 1
		for _, w := range d.Waits {
			if w.Help == ByLeaving && d.percent(70) {
				d.add(d.call(Wide-1, w.Fill, true), Move{Kind: Rest}, d.call(Fresh, w.Op, false), Move{Kind: Rest})
				p.help.Keep = true
				break
			}
		}
	}
	d.add(repeated(n, p.help), Move{Kind: Rest})
}

// Relay draws two threads that serve each other n times, while others wait.
func (d *Drawer) Relay(n int) Client {
	d.client.Width = Wide
	d.instance(d.smallSize())
	p := d.anyPlot(0)
	d.fill(p)
	p.wait.Who, p.wait.Keep = victim, d.Ops[p.wait.Op].Holds
	d.add(repeated(n+2, p.wait), Move{Kind: Rest})
	if p.byLeaving() {
		d.phases(d.below(3), 1)
		d.add(repeated(n+2, p.fill), Move{Kind: Rest})
	} else {
		d.serve(p, n+2)
	}
	return d.done()
}

// Throng has n threads in a method that any number may be in, and few in any other.
// They come after a call of the way-th other method, or after none.
func (d *Drawer) Throng(op, n, way int) Client {
	d.client.Width = n + plainThreads
	d.instance(d.smallSize())
	other := func(op int) { d.add(d.call(Fresh, op, true), Move{Kind: Rest}) }
	if first := way % len(d.Ops); first != op {
		other(first)
	}
	d.add(repeated(n, d.call(Fresh, op, true)), Move{Kind: Rest})
	for range d.oneOf(0, 1, 2, 2) {
		other(d.oneOf((op+1)%len(d.Ops), (op+1)%len(d.Ops), op))
	}
	return d.done()
}
