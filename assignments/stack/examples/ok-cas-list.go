// want: full

//go:build ignore

// The classic list whose top is swung by compare-and-swap; no node is used twice.
package stack

import "sync/atomic"

type Stack struct {
	top atomic.Pointer[node]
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
