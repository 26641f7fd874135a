package program

type pair struct{ a, b int }

type node struct {
	n     int
	next  *node
	items []int
	m     map[int]int
	arr   [3]int
	f     func(int) int
	v     any
}

func (n *node) bump() int       { n.n++; return n.n }
func (n *node) two() (int, int) { n.n += 10; return n.n, -n.n }
func (n *node) grow() int       { n.items = append(n.items[:len(n.items):len(n.items)], 0); return 7 }
func (n node) sum(k int) int    { return n.n + k }

func loud(name string, v int) int { say(name); return v }
func same[T any](v T) T           { return v }

func CaseReadsFollowCalls() {
	n := &node{}
	say(n.n+n.bump(), n.n)
	say(same(n.n)+n.bump(), n.n)
	say([]int{n.n, n.bump(), n.n}, pair{n.n, n.bump()})
	say(map[int]int{1: n.n, 2: n.bump(), 3: n.n})
	say(n.sum(n.bump()))
	n.n += n.bump()
	a, b := n.n, n.bump()
	var c, d = n.n, n.bump()
	say(a, b, c, d)
	say(func() (int, int) { return n.n, n.bump() }())
	say(n.n, n.n > 0 && n.bump() > 0, n.n)
}

func CaseOperandsOfTargets() {
	n := &node{items: []int{1, 2}, m: map[int]int{}}
	old := n.items
	n.items[0] = n.grow()
	n.items[len(n.items)-1] = n.grow()
	n.items[loud("index", 1)] += n.grow()
	say(old, n.items)
	n.m[n.n] = n.bump()
	n.m[n.bump()] += n.n
	n.m[loud("key", 9)]++
	say(n.m)
	same(n).arr[n.n] = n.bump() - 3
}

func CaseFunctionIsReadLate() {
	n := &node{f: func(int) int { return 1 }}
	change := func() int { n.f = func(int) int { return 2 }; return 0 }
	say(n.f(change()))
}

func CaseAssertionsAndSlices() {
	n := &node{v: 1, items: []int{1, 2, 3}}
	say(n.v.(int) + func() int { n.v = 5; return 0 }())
	n.v = &pair{a: 1}
	say(n.v.(*pair).a + func() int { n.v = &pair{a: 2}; return 0 }())
	say(n.items[1:], n.grow(), len(n.items), n.grow())
	say(n.items[0] + append(n.items[:0], 50)[0])
}

func CaseMultipleAssignment() {
	n := &node{items: []int{3, 5, 7}, next: &node{n: 2}}
	n.n, n.items[n.n] = 1, 2
	n.items[0], n.items[1] = n.items[1], n.items[0]
	n.items[0], n.items[0] = 8, 9
	say(n.n, n.items)
	first := n
	n, n.next, n.next.next = n.next, nil, n
	say(n.n, n.next == first, first.next == nil)
	n.arr[0], n.arr[1] = n.two()
	x, y := 0, 0
	p := &y
	y, z := n.two()
	x, w := y, z
	say(n.arr, x, *p, w)
	(n.n), _ = 4, 5
	say(n.n)
}

func CaseAssignmentPanicsInOrder() {
	s := []int{0, 0}
	var p *pair
	var m map[int]int
	try(func() { s[0], p.a = 6, 7 })
	try(func() { s[1], s[5] = 8, 9 })
	try(func() { p.a = loud("before nil", 1) })
	try(func() { m[1] = loud("before nil map", 1) })
	try(func() { s[9] += loud("before index", 1) })
	say(s)
}

type flag bool

func CaseCommaOK() {
	n := &node{m: map[int]int{1: 10}, v: "text"}
	var ok flag
	keep := &ok
	n.n, ok = n.m[1]
	say(n.n, *keep)
	n.arr[loud("left", 1)], ok = n.m[loud("right", 2)]
	say(n.arr, ok)
	n.arr[loud("only left", 2)], ok = (n.m[1])
	n.v, ok = n.v.(string)
	n.n, ok = same(n.v).(int)
	say(n.arr, n.v, n.n, ok)
	c := make(chan int, 2)
	c <- 4
	c <- 5
	n.n, ok = <-c
	say(n.n, ok)
	n.n, n.v = (<-c)
	say(n.n, n.v)
}

func CaseUntypedOperands() {
	type state struct {
		f     flag
		small uint8
		ratio float64
		v     any
		p     *int
	}
	s, k := &state{}, uint(7)
	s.f = s.small == 0
	s.f = s.f == (s.small == 0 && loud("logical", 1) > 0)
	s.small = 1 << k
	s.small += 1 << k >> 1
	s.small <<= 1
	s.small--
	s.ratio = 1
	s.ratio /= 1 + 1
	s.ratio++
	s.v, s.p = 2.5, nil
	say(*s)
}

func CaseLocalTypesInTargets() {
	type local struct{ n, m int }
	l := &local{}
	get := func() *local { say("get"); return l }
	get().n = 1
	get().n += 2
	get().m++
	get().n, get().m = get().m, get().n
	say(get().n+loud("late", 1), *l)
	maps := func() map[*local]local { return map[*local]local{} }
	maps()[get()] = local{}
}

func CaseBuiltins() {
	n := &node{items: make([]int, 2, 8), m: map[int]int{1: 1, 2: 2}}
	n.items = append(n.items, n.n, n.bump())
	n.items = append(n.items, n.items...)
	n.items = append(n.items)
	n.items = append(n.items, nil...)
	say(copy(n.items, n.items[3:]), n.items, min(n.n, 0), max(n.n, 2))
	type name string
	text := append([]byte("a"), name("bc")...)
	say(copy(text, "xy"), string(text), [2]byte(text), *(*[1]byte)(text))
	delete(n.m, 1)
	say(len(n.m), cap(n.items), len(n.arr), *new(n.n), *new(pair))
	clear(n.m)
	clear(n.items)
	say(n.m, n.items, copy(func() ([]int, []int) { return n.items, []int{1} }()))
	var none *node
	say(len(none.arr))
	try(func() { say([9]byte(text)) })
}
