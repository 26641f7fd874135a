// want: deadlock
// loses: progress

//go:build ignore

// The last Done wakes only the first waiter.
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
	if g.count == 0 && len(g.waiters) > 0 {
		g.waiters[0] <- struct{}{}
		g.waiters = g.waiters[1:]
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
