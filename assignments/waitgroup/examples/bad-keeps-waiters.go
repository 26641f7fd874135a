// want: deadlock
// loses: reusable

//go:build ignore

// The waiters of the last round are still on the list.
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
	if g.count == 0 {
		for _, w := range g.waiters {
			w <- struct{}{}
		}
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
