package program

import (
	"bytes"
	"cmp"
	"container/heap"
	"container/list"
	"container/ring"
	"fmt"
	"slices"
	"sort"
	"strings"
	"sync"
)

type counter int

func (c *counter) up() counter { *c++; return *c }
func (c counter) get() int     { return int(c) }

type middle struct {
	counter
	*pair
}

type getter interface{ get() int }

type top struct {
	*middle
	sync.Mutex
	fmt.Stringer
}

func CaseMethodValues() {
	c := counter(1)
	get, up := c.get, c.up
	up()
	say(get(), counter.get(c), (*counter).up(&c), getter.get(&c), getter(&c).get(), (c.get)())
	var p *counter
	var g getter
	try(func() { _ = p.up; say("bound"); _ = p.get })
	try(func() { _ = g.get })
}

func CaseEmbedding() {
	t := top{middle: &middle{pair: &pair{1, 2}}, Stringer: bytes.NewBufferString("promoted")}
	t.Lock()
	defer t.Unlock()
	t.up()
	t.a += t.b
	get := t.get
	t.counter++
	say(t.a, get(), t.get(), t.String(), top.get(t), same(&t).a, map[int]*top{0: &t}[0].b)
	type pointer *top
	say(pointer(&t).a)
	t.middle = nil
	say(t.a)
}

type stack[T any] struct{ items []T }

func (s *stack[T]) push(v ...T) { s.items = append(s.items, v...) }
func (s *stack[_]) size() int   { return len(s.items) }
func (s *stack[E]) pop() (v E) {
	v, s.items[len(s.items)-1] = s.items[len(s.items)-1], v
	s.items = s.items[:len(s.items)-1]
	return
}

type numbers interface{ ~[]int | ~[]string }

func double[S interface {
	numbers
	~[]int
}](s S) S {
	for i, v := range s {
		s[i] += v
	}
	return append(s, s...)
}

func tally[M ~map[K]V, K comparable, V ~int](m M, k K) (sum V) {
	m[k]++
	for _, v := range m {
		sum += v
	}
	delete(m, k)
	return sum + V(len(m))
}

func size[T ~string | ~[]int | ~map[int]int | ~chan int](v T) int { return len(v) }
func join[T ~string | ~[]byte](v T) string                        { return string(append([]byte{v[0]}, v[1:]...)) }
func poke[T ~[2]int | ~[]int](v T) T                              { v[0]++; return v }
func raise[T any, P interface {
	*T
	up() counter
}](p P) T {
	p.up()
	return *p
}

func CaseGenerics() {
	var s struct{ stack[string] }
	s.push("a", "b")
	say(s.pop(), s.size(), double([]int{1, 2}), tally(map[string]counter{"a": 2}, "b"))
	say(size("ab"), size(make(chan int)), size(map[int]int{1: 1}), join("ab"), join([]byte("cd")))
	say(poke([2]int{}), poke([]int{4}), raise(new(counter)))
	var f func(int) int = same
	say(f(1), same[float64](1), slices.MaxFunc([]int{1, 2}, cmp.Compare))
}

type intHeap struct{ sort.IntSlice }

func (h *intHeap) Push(v any) { h.IntSlice = append(h.IntSlice, v.(int)) }
func (h *intHeap) Pop() (v any) {
	v, h.IntSlice = h.IntSlice[h.Len()-1], h.IntSlice[:h.Len()-1]
	return v
}

func CaseLibrary() {
	var q struct {
		list.List
		text strings.Builder
		heap intHeap
	}
	q.InsertAfter(2, q.PushBack(1))
	q.MoveToFront(q.PushBack(3))
	q.Remove(q.Back())
	for e := q.Front(); e != nil; e = e.Next() {
		fmt.Fprint(&q.text, e.Value)
		q.text.WriteByte(';')
		heap.Push(&q.heap, e.Value)
	}
	r := ring.New(2)
	r.Link(ring.New(1))
	s := []int{3, 1, 2}
	sort.Slice(s, func(i, j int) bool { return s[i] < s[j] })
	say(q.text.String(), heap.Pop(&q.heap), r.Prev().Len(), slices.Insert(slices.Delete(s, 0, 1), 0, s[:1]...))
}
