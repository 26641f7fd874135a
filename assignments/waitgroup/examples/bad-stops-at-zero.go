// want: invariant
// loses: negative

//go:build ignore

// A count below 0 is taken for 0.
package waitgroup

type Group struct {
	lock    chan struct{}
	count   int
	waiters []chan struct{}
}

func New() *Group { return &Group{lock: make(chan struct{}, 1)} }

func (g *Group) Add(delta int) {
	g.lock <- struct{}{}
	g.count = max(0, g.count+delta)
	if g.count == 0 {
		for _, w := range g.waiters {
			w <- struct{}{}
		}
		g.waiters = nil
	}
	<-g.lock
}

func (g *Group) Done() { g.Add(-1) }

func (g *Group) Wait() {
	g.lock <- struct{}{}
	if g.count == 0 {
		<-g.lock
		return
	}
	mine := make(chan struct{})
	g.waiters = append(g.waiters, mine)
	<-g.lock
	<-mine
}
