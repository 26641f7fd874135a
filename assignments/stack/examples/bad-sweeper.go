// want: leak
// loses: no-leak

//go:build ignore

// New starts a goroutine that watches the stack for ever.
package stack

import (
	"sync/atomic"
	"time"
)

type Stack struct {
	top atomic.Pointer[node]
}

type node struct {
	item int
	next *node
}

func New() *Stack {
	s := &Stack{}
	go func() {
		for {
			time.Sleep(time.Second)
			s.top.Load()
		}
	}()
	return s
}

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
