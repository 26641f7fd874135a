// want: invariant
// loses: reusable

//go:build ignore

// The token of one round is still there in the next.
package waitgroup

type Group struct {
	count chan int
	zero  chan struct{}
}

func New() *Group {
	g := &Group{make(chan int, 1), make(chan struct{}, 1)}
	g.count <- 0
	return g
}

func (g *Group) Add(delta int) {
	count := <-g.count + delta
	if count < 0 {
		panic("negative count")
	}
	if count == 0 && delta < 0 {
		g.offer()
	}
	g.count <- count
}

func (g *Group) offer() {
	select {
	case g.zero <- struct{}{}:
	default:
	}
}

func (g *Group) Done() { g.Add(-1) }

func (g *Group) Wait() {
	count := <-g.count
	if g.count <- count; count > 0 {
		<-g.zero
		g.offer()
	}
}
