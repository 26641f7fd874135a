package client

// Find is a call that reached a part of the code: the Move that followed so many orders of a Client.
type Find struct {
	Client Client
	After  int
	Move   Move
}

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
	if d.percent(35) {
		first.N -= d.between(1, 3)
	}
	d.add(first, Move{Kind: Rest})
	switch d.below(4) {
	case 0:
		d.add(f.Move)
		for range d.between(1, 3) {
			d.add(like(d.oneOf(Fresh, Fresh, Same)))
		}
	case 1:
		d.phases(d.between(2, 6), 3)
	default:
		d.add(Move{Kind: Stall, Who: f.Move.Who, N: d.below(d.oneOf(4, 8, 14))}, f.Move)
		d.pause()
		for range d.oneOf(1, 1, 2, 3) {
			d.add(like(d.oneOf(Fresh, Fresh, Oldest)))
			d.pause()
		}
	}
	return d.done()
}
