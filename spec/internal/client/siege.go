package client

// Endless rounds of a stream let in more than any handout allows ahead of a blocked thread.
const Endless = 5200

// Siege draws an endless stream, of any mix of roles, past one or two threads that have blocked.
func (d *Drawer) Siege() Client {
	if d.Sized && !d.Seated && d.percent(10) {
		d.instance(Longest)
	} else {
		d.instance(d.smallSize())
	}
	if d.percent(2) {
		d.flow(d.anyPlot(0), 0, Endless)
	} else if own := d.thresholds(plainCalls, Longest); len(own) > 0 && d.percent(3) {
		d.flow(d.anyPlot(0), 0, min(d.oneOf(own...)+plainSize, Longest))
	}
	d.besiege()
	return d.done()
}

func (d *Drawer) besiege() {
	arrive := func(who, op int) { d.add(d.call(who, op, true), Move{Kind: Rest}) }
	p := d.anyPlot(0)
	d.fill(p)
	others, before := d.between(0, 4), d.oneOf(0, 0, 1, 2)
	role := d.anyOp
	if d.percent(20) {
		// A long line, mostly of one role.
		others = d.oneOf(append(d.thresholds(4, Wide-8), 9, 17, Wide-8)...) + d.between(0, 3)
		op := d.anyOp()
		before, role = d.below(others), func() int { return d.oneOf(op, op, op, op, op, op, op, d.anyOp()) }
		if d.percent(50) {
			role = func() int { return op }
		}
	}
	for i := range min(before, others) {
		arrive(victim+2+i, role())
	}
	for who := victim; who <= victim+d.oneOf(0, 0, 1); who++ {
		if d.percent(70) {
			d.add(Move{Kind: Lose, Who: who})
		}
		arrive(who, d.oneOf(p.wait.Op, p.wait.Op, d.anyOp()))
	}
	for i := before; i < others; i++ {
		arrive(victim+2+i, role())
	}
	roles, gap := d.oneOf(0, 0, 1, 2, 3), d.percent(25)
	stream := Move{Kind: While, Who: victim, N: Endless}
	round := func() {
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
	}
	if d.loop(stream, round); d.percent(10) {
		// The code may grow less fair each time.
		d.repeat(2*plainSize, func() {
			d.add(Move{Who: victim, Op: Again, Keep: true}, Move{Kind: Rest})
			d.loop(stream, round)
		})
	}
}
