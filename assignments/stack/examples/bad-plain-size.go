// want: data-race
// loses: no-data-race

//go:build ignore

// The size is kept in a plain field.
package stack

import "sync/atomic"

type Stack struct {
	top  atomic.Pointer[node]
	size int
}

type node struct {
	item int
	next *node
}

func New() *Stack { return &Stack{} }

func (s *Stack) Push(item int) {
	n := &node{item: item}
	for {
		n.next = s.top.Load()
		if s.top.CompareAndSwap(n.next, n) {
			s.size++
			return
		}
	}
}

func (s *Stack) Pop() (int, bool) {
	for {
		top := s.top.Load()
		if top == nil {
			return 0, false
		}
		if s.top.CompareAndSwap(top, top.next) {
			s.size--
			return top.item, true
		}
	}
}
