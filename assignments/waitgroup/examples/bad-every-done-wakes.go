// want: invariant
// loses: waits

//go:build ignore

// Any Done lets the waiters go.
package waitgroup

type Group struct {
	lock    chan struct{}
	count   int
	waiters []chan struct{}
}

func New() *Group { return &Group{lock: make(chan struct{}, 1)} }

func (g *Group) Add(delta int) {
	g.lock <- struct{}{}
	if g.count += delta; g.count < 0 {
		panic("negative count")
	}
	if delta < 0 {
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
