package program

// This is what generated programs work on. Nearly every function changes something
// that the expression around its call may read.

type cell struct {
	n   int
	arr [4]int
}

type links struct{ peer *world }

type world struct {
	cell
	*links
	s []int
	m map[int]int
	p *int
	v any
	f func(int) int
	c chan int
}

type adder interface{ add(int) int }

var (
	g    int
	w, u *world
)

func newWorld() *world {
	x := &world{links: &links{}, s: []int{1, 2, 3, 4}, m: map[int]int{}, p: new(int), v: 1, c: make(chan int, 1)}
	x.peer, x.f = x, x.add
	return x
}

func reset() { g, w, u = 0, newWorld(), newWorld() }

func dump() {
	for _, x := range []*world{w, u} {
		say(g, x.cell, x.s, x.m, *x.p, x.v, x.peer == w)
	}
}

func (c *cell) add(k int) int  { c.n += k + 1; c.arr[k&3]++; return c.n }
func (c cell) total(k int) int { return c.n + c.arr[1] + k }

// stir changes every variable, and replaces every container.
func stir(k int) int {
	say("stir", k)
	g += k + 1
	w, u = u, w
	w.peer = u.peer.peer
	u.peer = w
	w.s = []int{w.s[1], w.s[2] + 1, w.s[3], k}
	w.m = map[int]int{k & 3: g, 1: w.m[0]}
	w.p, w.v = new(g), g
	w.f = u.total
	return g
}

//go:noinline
func opaque(k int) int { return stir(k) }

func id[T any](v T) T      { return v }
func two(k int) (int, int) { return k, stir(k) }
func sum(values ...int) (n int) {
	for i, v := range values {
		n += (i + 1) * v
	}
	return n
}
func which(k int) *world { stir(k); return w }

// loaded returns a channel with k in it.
func loaded(k int) chan int {
	c := make(chan int, 1)
	c <- stir(k)
	return c
}
