package client

// Find is a call that reached a part of the code: the Move that followed so many orders of a Client.
type Find struct {
	Client Client
	After  int
	Move   Move
	// Steps is how far into the call that part is.
	Steps int
	// Try counts the zooms on it.
	Try int
}

// The firstTries stall the call at each of the next steps in turn, while another makes the same. Every
// other one of twice as many more does so with the next method.
const firstTries = 4

// Zoom draws a client that goes as a find's did until just before its call, and then makes
// that call in the middle of others.
func (d *Drawer) Zoom(f Find) Client {
	d.client = f.Client
	d.palette[0], d.palette[1] = f.Move.Args[0], f.Move.Args[1]
	like := func(who int) Move {
		if f.Move.Kind == Call && d.percent(50) {
			return by(who, f.Move)
		}
		return d.call(who, d.below(len(d.Ops)), d.percent(30))
	}
	first := Move{Kind: First, N: f.After, Body: f.Client.Moves}
	if f.Try < firstTries || f.Try < 3*firstTries && f.Try%2 == 0 {
		steps, other := f.Try, by(Fresh, f.Move)
		if f.Try >= firstTries {
			steps, other = (f.Try-firstTries)/2, d.call(Fresh, (f.Move.Op+1)%len(d.Ops), false)
		}
		d.add(first, Move{Kind: Rest}, Move{Kind: Stall, Who: f.Move.Who, N: f.Steps + steps}, f.Move)
		d.pause()
		d.add(other)
		d.pause()
		return d.done()
	}
	if d.percent(35) {
		first.N -= d.between(1, 3)
	}
	d.add(first, Move{Kind: Rest})
	switch way := d.below(6); {
	case way == 5 && len(d.Waits) > 0 && !d.Seated:
		// That part may be reached with a long line waiting.
		d.client.Width = Wide
		p := d.anyPlot(0)
		if d.client.Sizes[0] <= plainSize {
			d.fill(p)
		}
		d.repeat(d.oneOf(1, 2, Wide-4), func() { d.add(p.wait, Move{Kind: Rest}) })
		d.add(repeated(d.between(1, 2), p.help))
	case way == 0:
		d.add(f.Move)
		for range d.between(1, 3) {
			d.add(like(d.oneOf(Fresh, Fresh, Same)))
		}
	case way == 1:
		d.phases(d.between(2, 6), 3)
	case way == 2 || way == 3 && len(d.Waits) == 0:
		d.add(Move{Kind: Compare, Who: f.Move.Who, N: d.oneOf(0, 0, 0, 1)}, f.Move)
		d.pause()
		d.add(Move{Kind: Ambush, Who: f.Move.Who, N: d.oneOf(0, 0, 0, 1)}, repeated(d.between(1, 3), like(bystander)))
		d.script(bystander, d.between(1, 4))
		d.pause()
	default:
		near := f.Steps + d.oneOf(0, 0, 1, 1, 2, 3)
		d.add(Move{Kind: Stall, Who: f.Move.Who, N: d.oneOf(near, near, d.below(4), d.below(14))}, f.Move)
		d.pause()
		for range d.oneOf(1, 1, 2, 3) {
			d.add(like(d.oneOf(Fresh, Fresh, Oldest)))
			d.pause()
		}
	}
	return d.done()
}
