package client

// The threads of an adversary's client.
const (
	rival = iota
	victim
	bystander = plainThreads - 2
)

const (
	// moment is the steps that a spinner gets in a pause: enough to look again.
	moment = 24
	// longestPause is enough for a loop of a few steps to count to any threshold.
	longestPause = 4 * Longest
	// Endless rounds of a stream let in more than any handout allows ahead of a blocked thread.
	Endless = 5200
)

func (d *Drawer) pause() { d.add(Move{Kind: Pause, N: moment}) }

// Robbery draws a victim that loses a race about k times in a row.
func (d *Drawer) Robbery(k int) Client {
	d.rob(k)
	d.aftermath()
	return d.done()
}

func (d *Drawer) rob(k int) {
	size := d.instance(d.smallSize())
	if len(d.Waits) == 0 || d.percent(20) && !d.anyPlot(0).byLeaving() {
		d.outrun(size, k)
		return
	}
	p := d.anyPlot(0)
	p.wait.Who, p.help.Who, p.wait.Keep = victim, rival, d.Ops[p.wait.Op].Holds && d.percent(50)
	settle := Move{Kind: Rest}
	if k > plainThreads || d.percent(30) {
		settle = Move{Kind: Pause, N: d.oneOf(moment, moment, 3*moment)}
	}
	d.fill(p)
	leashed := d.percent(60)
	if leashed && d.percent(30) {
		// The first race is for something that the victim has found free.
		d.add(p.help)
		d.pause()
		d.add(Move{Kind: Race, Who: victim}, p.wait)
		d.pause()
		d.add(p.fill)
		d.pause()
		d.add(Move{Kind: Resume, Who: victim}, Move{Kind: Rest})
	} else {
		d.add(p.wait, Move{Kind: d.kind(Rest, settle.Kind), N: settle.N})
	}
	if !leashed || d.percent(50) {
		d.add(Move{Kind: Lose, Who: victim})
	}
	for who := range d.oneOf(0, 0, 1, 1, 2) {
		d.add(by(victim+1+who, p.wait), Move{Kind: Rest})
	}
	if k > plainThreads && d.percent(30) {
		settle = Move{Kind: Rest} // the victim falls asleep each time
	}
	d.loop(Move{Kind: While, Who: victim, N: k}, func() {
		if !leashed {
			d.add(p.help, p.fill, settle)
			return
		}
		d.add(Move{Kind: Race, Who: victim}, p.help)
		d.pause()
		d.add(p.fill)
		d.pause()
		d.add(Move{Kind: Resume, Who: victim}, settle)
	})
	if d.percent(50) {
		// Once more, with the rival's calls falling between any two of the victim's steps.
		for _, m := range []Move{p.help, p.fill, p.help}[:d.between(1, 3)] {
			d.add(Move{Kind: Stall, Who: victim, N: d.below(4)}, m)
			d.pause()
		}
	}
}

func (d *Drawer) kind(a, b Kind) Kind { return Kind(d.oneOf(int(a), int(b))) }

// outrun has the rival make a call whenever the victim is about to finish one that need not wait.
func (d *Drawer) outrun(size, k int) {
	if d.percent(60) {
		d.warmUp(0, size)
	}
	d.lurk()
	d.add(Move{Kind: Race, Who: victim}, d.call(victim, d.below(len(d.Ops)), false))
	d.pause()
	d.loop(Move{Kind: While, Who: victim, N: k}, func() {
		d.script(rival, d.oneOf(1, 1, 2))
		d.pause()
		d.add(Move{Kind: Race, Who: victim, N: d.oneOf(1, 1, 1, 1, 2, 3)})
		d.pause()
	})
}

func (d *Drawer) script(who, calls int) {
	for range calls {
		d.add(d.call(who, d.below(len(d.Ops)), d.percent(30)))
	}
}

// lurk may leave a bystander preempted in a call, until the victim has had its bad luck.
func (d *Drawer) lurk() {
	if d.percent(35) {
		d.add(Move{Kind: Stall, Who: bystander, N: d.between(1, 3)})
		d.script(bystander, 1)
		d.pause()
		d.lurking = true
	}
}

// strike has the bystander go on, if there is one, and otherwise the rival make a call or two.
func (d *Drawer) strike(who int) {
	if d.lurking {
		d.add(Move{Kind: Resume, Who: bystander})
	} else {
		d.script(who, d.between(1, 2))
	}
	d.pause()
}

// aftermath may let the rival strike once more, at any of the victim's next steps.
func (d *Drawer) aftermath() {
	if d.percent(50) || d.lurking {
		d.add(Move{Kind: Stall, Who: victim, N: d.below(6)})
		d.pause()
		d.strike(d.oneOf(rival, rival, victim+1))
	}
	d.rest()
	d.phases(d.below(3), 2)
}

// Misfortune draws a victim that has k faults in a row, beside a rival.
func (d *Drawer) Misfortune(k int) Client {
	size := d.instance(d.smallSize())
	m := d.call(victim, d.below(len(d.Ops)), false)
	if len(d.Waits) > 0 {
		p := d.anyPlot(0)
		d.fill(p)
		m = by(victim, p.wait)
		d.repeat(d.oneOf(0, 0, 1), func() { d.add(by(victim+1, m), Move{Kind: Rest}) })
	} else if d.percent(50) {
		d.warmUp(0, size)
	}
	d.lurk()
	d.add(Move{Kind: Jinx, Who: victim, N: k}, Move{Kind: Stall, Who: victim, N: d.below(6)}, m, Move{Kind: Pause, N: min(8*k+moment, longestPause)})
	if d.percent(75) || d.lurking {
		d.strike(rival)
	}
	d.rest()
	d.phases(d.below(3), 2)
	return d.done()
}

// Stalled draws a victim that stays preempted at one step while the others make about k
// calls, or spin k times.
func (d *Drawer) Stalled(k int) Client {
	d.opening(0, d.instance(d.smallSize()), 2)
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

// Frozen draws threads of which any one may stop for ever: from the start, or once it has lost k races.
func (d *Drawer) Frozen(k int) Client {
	if k > 0 {
		d.rob(k)
		d.add(Move{Kind: Freeze, Who: victim}, Move{Kind: Resume, Who: victim})
		d.script(rival, d.below(2))
		return d.last()
	}
	if size := d.instance(d.smallSize()); d.percent(70) {
		d.warmUp(0, size)
	}
	for who := range d.between(1, 3) {
		d.add(Move{Kind: Freeze, Who: who})
		d.script(who, d.between(1, 3))
	}
	return d.last()
}

// last has one more thread meet whatever a frozen one has left behind.
func (d *Drawer) last() Client {
	d.rest()
	d.script(plainThreads-1, d.between(1, 4))
	if own := d.thresholds(2, 300); len(own) > 0 && d.percent(10) {
		d.churn(d.oneOf(own...) + 2)
	}
	return d.done()
}

// Siege draws an endless stream, of any mix of roles, past one or two threads that have blocked.
func (d *Drawer) Siege() Client {
	d.instance(d.smallSize())
	if d.percent(2) {
		d.flow(d.anyPlot(0), 0, Endless)
	}
	d.besiege()
	return d.done()
}

func (d *Drawer) besiege() {
	arrive := func(who, op int) { d.add(d.call(who, op, true), Move{Kind: Rest}) }
	p := d.anyPlot(0)
	d.fill(p)
	others, before := d.between(0, 4), d.oneOf(0, 0, 1, 2)
	for i := range min(before, others) {
		arrive(victim+2+i, d.anyOp())
	}
	for who := victim; who <= victim+d.oneOf(0, 0, 1); who++ {
		if d.percent(70) {
			d.add(Move{Kind: Lose, Who: who})
		}
		arrive(who, d.oneOf(p.wait.Op, p.wait.Op, d.anyOp()))
	}
	for i := before; i < others; i++ {
		arrive(victim+2+i, d.anyOp())
	}
	roles, gap := d.oneOf(0, 0, 1, 2, 3), d.percent(25)
	d.loop(Move{Kind: While, Who: victim, N: Endless}, func() {
		for range max(1, roles) {
			m := Move{Who: d.oneOf(Oldest, Oldest, Oldest, Newest), Op: Again, Keep: true}
			if roles > 0 {
				m = d.call(m.Who, d.anyOp(), true)
			}
			if gap {
				d.add(Move{Kind: Leave, Who: m.Who}, Move{Kind: Rest})
				m.Who = Same
			}
			d.add(m, Move{Kind: Rest})
		}
	})
}
