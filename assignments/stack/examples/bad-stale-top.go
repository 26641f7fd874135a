// want: livelock
// loses: progress

//go:build ignore

// Push retries with the top that it read the first time.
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
	n := &node{item: item, next: s.top.Load()}
	for !s.top.CompareAndSwap(n.next, n) {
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
