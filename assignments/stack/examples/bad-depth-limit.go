// want: invariant
// loses: long-and-wide

//go:build ignore

// Push drops its item once the stack holds 1,024.
package stack

import "sync/atomic"

type Stack struct {
	top atomic.Pointer[node]
}

type node struct {
	item, depth int
	next        *node
}

func New() *Stack { return &Stack{} }

func (s *Stack) Push(item int) {
	for {
		n := &node{item: item, next: s.top.Load()}
		if n.next != nil {
			n.depth = n.next.depth + 1
		}
		if n.depth == 1024 || s.top.CompareAndSwap(n.next, n) {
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
			return top.item, true
		}
	}
}
