// want: invariant
// loses: linearizable

//go:build ignore

// Pop reports an empty stack when it loses a race.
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
	top := s.top.Load()
	if top == nil || !s.top.CompareAndSwap(top, top.next) {
		return 0, false
	}
	return top.item, true
}
