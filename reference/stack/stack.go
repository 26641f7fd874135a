// Package stack is a lock-free stack: a linked list whose top moves by compare-and-swap.
package stack

import "sync/atomic"

// Stack keeps this invariant: a node never changes once it is on the list, and is never
// pushed twice. So if top is the node that it was, all below it is as it was.
type Stack struct {
	top atomic.Pointer[node]
}

type node struct {
	item int
	next *node
}

// New returns an empty stack.
func New() *Stack { return &Stack{} }

// Push adds an item.
func (s *Stack) Push(item int) {
	n := &node{item: item}
	for {
		n.next = s.top.Load()
		if s.top.CompareAndSwap(n.next, n) {
			return
		}
	}
}

// Pop removes the newest item, or reports that there is none.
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
