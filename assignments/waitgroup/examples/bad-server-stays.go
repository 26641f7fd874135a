// want: leak
// loses: no-leak

//go:build ignore

// Nothing ends the goroutine that owns the count.
package waitgroup

type Group struct {
	deltas chan int
	valid  chan bool
	zero   chan struct{}
}

func New() *Group {
	g := &Group{make(chan int), make(chan bool), make(chan struct{})}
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
