package client

// Stalled draws a victim that stays preempted at one step while the others make about k
// calls, or spin k times.
func (d *Drawer) Stalled(k int) Client {
	drains := d.Sized && !d.Seated && len(d.Waits) > 0 && k > plainSize && d.percent(30)
	if drains {
		d.instance(min(k+d.oneOf(0, 0, 1, 2), Longest))
	} else {
		d.opening(0, d.instance(d.smallSize()), 2)
	}
	who := plainThreads - 1 // one that the opening has left alone
	if d.Seated {
		who = victim
	}
	if len(d.Waits) == 0 {
		d.add(repeated(d.between(1, 4), d.call(rival, 0, false)), Move{Kind: Rest})
	}
	stall := Move{Kind: Stall, Who: who, N: d.below(d.oneOf(4, 4, 8, 14))}
	if d.percent(40) {
		stall.Kind, stall.N = d.kind(Race, Compare), d.oneOf(0, 0, 0, 1, 2)
	}
	d.add(stall)
	d.script(who, d.oneOf(1, 1, 2))
	d.pause()
	if d.percent(60) {
		d.add(Move{Kind: Ambush, Who: who, N: d.oneOf(0, 0, 1, 2)})
	}
	if k > 4*plainThreads && d.percent(25) {
		d.script(rival, 1)
		d.add(Move{Kind: Pause, N: min(4*k+moment, longestPause)})
		return d.done()
	}
	if drains {
		// The others use up all that there was when the victim looked.
		d.add(repeated(d.client.Sizes[0]-d.below(2), d.call(rival, d.anyOp(), false)))
		d.pause()
		return d.done()
	}
	d.script(rival, d.below(4))
	if k <= 4*plainThreads && d.percent(50) {
		d.script(d.oneOf(rival, victim), k)
	} else {
		d.churn(k)
	}
	d.script(rival, d.below(3))
	d.pause()
	return d.done()
}

// Overtaken draws a waiter that stays preempted, as it falls asleep or as it wakes, while about
// k others are served.
func (d *Drawer) Overtaken(k int) Client {
	d.instance(d.smallSize())
	p := d.anyPlot(0)
	d.fill(p)
	if waiter := by(victim, p.wait); d.percent(50) {
		stall := Move{Kind: Stall, Who: victim, N: d.between(1, 5)}
		if d.percent(30) {
			stall.Kind, stall.N = Compare, d.oneOf(0, 0, 1, 2)
		}
		d.add(stall, waiter)
		d.pause()
	} else {
		d.add(waiter, Move{Kind: Rest}, Move{Kind: Stall, Who: victim, N: d.oneOf(0, 0, 0, 1, 2)})
	}
	d.settle = Move{Kind: Pause, N: moment}
	d.add(p.help, d.settle)
	if d.percent(70) {
		d.add(Move{Kind: Ambush, Who: victim})
	}
	n := max(0, k+d.oneOf(-2, -1, -1, 0, 0, 2))
	if d.meets(p) && !p.byLeaving() || d.percent(60) {
		d.flow(p, 0, n)
	} else {
		if p.byLeaving() {
			d.add(p.fill, d.settle)
		}
		d.repeat(n, func() { d.turn(p) })
	}
	if d.pause(); d.percent(50) {
		p.wait.Keep = p.byLeaving()
		d.add(p.wait, d.settle)
	}
	return d.done()
}

// Lucky draws a thread that is served k times just as it begins to wait, and then has to wait for long.
func (d *Drawer) Lucky(k int) Client {
	d.instance(d.smallSize())
	p := d.anyPlot(0)
	p.wait.Who = victim
	stall := Move{Kind: Stall, Who: victim, N: d.between(1, 3)}
	d.repeat(k, func() {
		d.fill(p)
		d.add(stall, p.wait)
		d.pause()
		d.add(p.help)
		d.add(p.more...)
		d.pause()
		d.rest()
	})
	d.fill(p)
	d.add(p.wait)
	return d.done()
}

// Absent draws a thread that makes a call, stays away while another makes about k, and comes
// back when it has to wait.
func (d *Drawer) Absent(k int) Client {
	d.instance(d.smallSize())
	p := d.anyPlot(0)
	if p.byLeaving() {
		d.add(by(victim, p.wait), Move{Kind: Rest})
	} else {
		d.add(by(victim, p.help), by(victim, p.wait), Move{Kind: Rest}, Move{Kind: Unwind})
	}
	d.flow(p, 0, k+d.oneOf(-2, -1, -1, 0, 0, 1))
	d.rest()
	d.fill(p)
	d.add(by(victim, p.wait), Move{Kind: Rest})
	d.phases(d.below(3), 2)
	return d.done()
}

// churn has the rival make k calls, or k pairs of them, that leave things much as they were.
func (d *Drawer) churn(k int) {
	n := max(1, k/d.oneOf(1, 1, 2)+d.oneOf(-2, -1, -1, 0, 0, 1, 4))
	if len(d.Waits) > 0 {
		d.settle = Move{Kind: Pause, N: moment}
		d.flow(d.anyPlot(0), 0, n)
		return
	}
	first := d.below(len(d.Ops))
	d.repeat(n, func() {
		d.add(d.call(rival, first, false), d.call(rival, (first+d.between(1, len(d.Ops)-1))%len(d.Ops), false))
	})
}
