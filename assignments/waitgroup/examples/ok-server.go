// want: full

//go:build ignore

// A goroutine owns the count, and serves waiters only while it is 0.
package waitgroup

type Group struct {
	deltas     chan int
	valid      chan bool
	zero, quit chan struct{}
}

func New() *Group {
	g := &Group{make(chan int), make(chan bool), make(chan struct{}), make(chan struct{})}
	go g.serve()
	return g
}

func (g *Group) serve() {
	for count := 0; ; {
		var zero chan struct{}
		if count == 0 {
			zero = g.zero
		}
		select {
		case delta := <-g.deltas:
			count += delta
			g.valid <- count >= 0
		case zero <- struct{}{}:
		case <-g.quit:
			return
		}
	}
}

func (g *Group) Add(delta int) {
	if g.deltas <- delta; !<-g.valid {
		panic("negative count")
	}
}

func (g *Group) Done() { g.Add(-1) }

func (g *Group) Wait() { <-g.zero }

func (g *Group) Close() { close(g.quit) }
