// Package waitgroup is a wait group, with channels.
package waitgroup

// Group keeps its state in a channel of one place: whoever has received it may use it.
type Group struct{ state chan round }

// round keeps this invariant: over is open exactly while the count is above 0.
type round struct {
	count int
	over  chan struct{}
}

// New returns a group whose count is 0.
func New() *Group {
	g := &Group{state: make(chan round, 1)}
	r := round{over: make(chan struct{})}
	close(r.over)
	g.state <- r
	return g
}

// Add adds delta to the count, which must not become negative.
func (g *Group) Add(delta int) {
	r := <-g.state
	defer func() { g.state <- r }()
	switch count := r.count + delta; {
	case count < 0:
		panic("waitgroup: the count is negative")
	case count > 0 && r.count == 0:
		r.over = make(chan struct{})
	case count == 0 && r.count > 0:
		close(r.over)
	}
	r.count += delta
}

// Done takes one off the count.
func (g *Group) Done() { g.Add(-1) }

// Wait returns once the count is 0.
func (g *Group) Wait() {
	r := <-g.state
	g.state <- r
	<-r.over
}
