// want: full

//go:build ignore

// Pop claims the top by linking a marker over it, and whoever meets a marker clears it away.
package stack

import (
	"sync/atomic"
	"time"
)

type Stack struct{ top atomic.Pointer[node] }

type node struct {
	item   int
	marker bool
	next   *node
}

func New() *Stack { return &Stack{} }

func (s *Stack) clean() *node {
	for {
		top := s.top.Load()
		if top == nil || !top.marker {
			return top
		}
		s.top.CompareAndSwap(top, top.next.next)
	}
}

func (s *Stack) Push(item int) {
	for {
		if top := s.clean(); s.top.CompareAndSwap(top, &node{item: item, next: top}) {
			return
		}
		time.Sleep(time.Microsecond)
	}
}

func (s *Stack) Pop() (int, bool) {
	for {
		top := s.clean()
		if top == nil {
			return 0, false
		}
		if s.top.CompareAndSwap(top, &node{marker: true, next: top}) {
			return top.item, true
		}
	}
}
