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
)

func (d *Drawer) pause() { d.add(Move{Kind: Pause, N: moment}) }

// Robbery draws a victim that loses a race about k times in a row.
func (d *Drawer) Robbery(k int) Client {
	if p := d.rob(k); p != nil && !p.byLeaving() && d.percent(25) {
		// Another waits behind it, and both are served at once.
		d.add(Move{Kind: Rest}, by(Fresh, p.wait), Move{Kind: Rest}, repeated(2, p.help))
	}
	d.aftermath()
	return d.done()
}

// rob returns the plot, if it has one.
func (d *Drawer) rob(k int) *plot {
	size := d.instance(d.smallSize())
	if len(d.Waits) == 0 || d.percent(20) && !d.anyPlot(0).byLeaving() {
		d.outrun(size, k)
		return nil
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
	others := d.oneOf(0, 0, 1, 1, 2)
	for who := range others {
		d.add(by(victim+1+who, p.wait), Move{Kind: Rest})
	}
	if others > 0 && d.percent(40) {
		// Another has as much bad luck.
		d.add(Move{Kind: Lose, Who: victim + 1})
		k = min(k*d.oneOf(1, 1, 1+others), Longest)
		if seats := d.client.Seats; len(seats) > 2 {
			seats[rival], seats[victim] = seats[victim], seats[rival]
		}
	}
	if k > plainThreads && d.percent(30) {
		settle = Move{Kind: Rest} // the victim falls asleep each time
	}
	round := func() {
		if !leashed {
			d.add(p.help, p.fill, settle)
			return
		}
		d.add(Move{Kind: Race, Who: victim}, p.help)
		d.pause()
		d.add(p.fill)
		d.pause()
		d.add(Move{Kind: Resume, Who: victim}, settle)
	}
	if d.loop(Move{Kind: While, Who: victim, N: k}, round); d.faulty {
		d.add(Move{Kind: Jinx, Who: victim, N: d.between(1, 2)}, p.help, p.fill, Move{Kind: Pause, N: 3 * moment})
	}
	if d.percent(50) {
		// Once more, with the rival's calls falling between any two of the victim's steps.
		for _, m := range []Move{p.help, p.fill, p.help}[:d.between(1, 3)] {
			d.add(Move{Kind: Stall, Who: victim, N: d.below(4)}, m)
			d.pause()
		}
	}
	return &p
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
	if d.faulty = len(d.Waits) > 0 && k <= Throng && d.percent(20); d.faulty {
		return d.Robbery(max(0, k-d.below(2))) // the fault comes after k lost races
	}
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
	if d.percent(25) {
		// Another has as many.
		d.add(Move{Kind: Jinx, Who: victim + 2, N: k}, by(victim+2, m), Move{Kind: Pause, N: min(8*k+moment, longestPause)})
	}
	if d.percent(75) || d.lurking {
		d.strike(rival)
	}
	d.rest()
	d.phases(d.below(3), 2)
	return d.done()
}

// Frozen draws threads of which any one may stop for ever: from the start, once it has lost k
// races, or after about k calls.
func (d *Drawer) Frozen(k int) Client {
	if k > 0 && d.percent(60) {
		d.rob(k)
		d.add(Move{Kind: Freeze, Who: victim}, Move{Kind: Resume, Who: victim})
		d.script(rival, d.below(2))
		return d.last()
	}
	if size := d.instance(d.smallSize()); k > 0 {
		d.cycle(d.oneOf(piling, piling, flowing), max(0, k-d.below(3)), false)
		d.rest()
	} else if d.percent(70) {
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
