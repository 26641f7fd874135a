package program

import (
	"errors"
	"iter"
	"slices"
)

func CaseDefer() {
	n := &node{m: map[int]int{1: 1}, items: []int{3, 1, 2}}
	func() {
		for i := range 3 {
			defer say("deferred", i, n.bump())
		}
		defer func() { say(n.m, n.items) }()
		defer delete(n.m, n.n-2)
		defer slices.Sort(n.items)
		defer copy(n.items, []int{9})
		defer say(n.two())
		n.n = 100
	}()
}

type rescuer struct{ saw any }

func (r *rescuer) rescue() { r.saw = recover() }
func (rescuer) byValue()   { say("by value", recover()) }

func CaseRecover() {
	r := &rescuer{}
	func() { defer r.rescue(); panic("method") }()
	func() { defer r.byValue(); panic("value") }()
	func() { f := r.rescue; defer f(); panic("method value") }()
	say(r.saw)
	func() { defer interface{ byValue() }(r).byValue(); panic("interface") }()
	try(func() { defer func() { func() { say("too deep", recover()) }() }(); panic("passes") })
	try(func() { defer recover(); panic("not recovered") })
	try(func() { defer func() { defer recover() }(); panic("recovered") })
	try(func() { defer panic("second"); panic("first") })
	try(func() { var f func(); defer f(); say("nil function panics later") })
	func() {
		var ok bool
		p := &ok
		defer func() { r.saw, ok = recover().(error); say(r.saw, *p) }()
		panic(errors.New("asserted"))
	}()
}

func results(shadow bool) (n int, _ string, err error) {
	double := func() { n *= 2 }
	defer double()
	if n := 4; shadow {
		return n, "shadowed", nil
	}
	n = 3
	return
}

func CaseNamedResults() {
	say(results(true))
	say(results(false))
	say(func() (a, b int) { p := &a; defer same(func() { *p++ })(); return (&node{}).two() }())
}

func CaseGoto() {
	n := &node{items: []int{0}}
	var seen []*int
again:
	v := n.bump()
	seen = append(seen, &v)
	if v < 3 {
		goto again
	}
	goto over
over:
	n.items[same(0)] = *seen[0]
	goto last
last:
	defer say(n.items)
}

func CaseLabels() {
	n := &node{}
outer:
	for n.n = 0; n.n < 5; n.n++ {
	inner:
		for _, v := range []int{1, 2, 3} {
			switch {
			case v == 1:
				continue inner
			case n.n == 1:
				continue outer
			case n.n == 3:
				break outer
			case v == 2:
				say("falls")
				fallthrough
			default:
				say(n.n, v)
			}
		}
	}
	if n.n++; n.n == 0 {
	} else if p := (pair{1, 2}); p == (pair{1, 2}) {
		say(n.n)
	}
	switch n.v = 1; v := n.v.(type) {
	case nil, string:
	case int:
		func() { v++ }()
		say(v)
	}
}

func CaseLoopVariables() {
	var fs []func() int
	for i := 0; i < 2; i++ {
		fs = append(fs, func() int { i += 10; return i })
	}
	for i, v := range []int{5, 6} {
		fs = append(fs, func() int { return i + v })
	}
	for _, f := range fs {
		say(f())
	}
}

func CaseRange() {
	n := &node{items: []int{1, 2, 3}, arr: [3]int{1, 2, 3}}
	for i, v := range n.items {
		n.items[2], n.items = 30, append(n.items[:3:3], v)
		say(i, v)
	}
	for _, v := range n.arr {
		n.arr[2] = 40
		say(v)
	}
	for _, v := range &n.arr {
		n.arr[2] = 50
		say(v)
	}
	var none *node
	for i := range none.arr {
		say(i)
	}
	for n.n, n.arr[n.n] = range []int{7, 8, 9} {
	}
	say(n.n, n.arr)
	small := new(uint8)
	for *small = range 3 {
	}
	var r rune
	for n.n, r = range "aé" {
	}
	for _, _ = range n.items {
	}
	for _, v := range []pair{{1, 2}} {
		v := v.a
		say(v, *small, n.n, r)
	}
}

func CaseRangeOverMap() {
	m, passes := map[int]int{1: 1, 2: 2, 3: 3}, 0
	for range m {
		clear(m)
		passes++
	}
	zero, sum := 0.0, 0
	for _, v := range map[float64]int{zero / zero: 1, -zero / zero: 2, 1: 4} {
		sum += v
	}
	for k, v := range map[any]int{&pair{}: 8, pair{}: 16, nil: 32, "s": 64, [1]*int{&sum}: 128, true: 256, 1i: 512} {
		_, sum = k, sum+v
	}
	for k := range map[*pair]bool{{1, 2}: true, {3, 4}: true} {
		sum += k.a
	}
	m = map[int]int{1: 0, 2: 0}
	for k, v := range m {
		m[3-k], sum = 1000, sum+v
	}
	say(passes, sum)
}

func countdown(n int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		defer say("iterator ends")
		for ; n > 0 && yield(n, "s"); n-- {
		}
	}
}

func CaseRangeOverFunc() {
	n := &node{}
	say(func() (found int) {
	outer:
		for i := range countdown(4) {
			defer say("deferred in the body", i)
			for n.n, n.v = range countdown(i) {
				if i == 4 {
					continue outer
				}
				return i * n.n
			}
		}
		return -1
	}(), n.v)
}
