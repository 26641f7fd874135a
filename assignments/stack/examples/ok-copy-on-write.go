// want: full

//go:build ignore

// Odd but legal: the whole stack is a slice that is never changed, only replaced.
package stack

import (
	"slices"
	"sync/atomic"
)

type Stack struct{ items atomic.Pointer[[]int] }

func New() *Stack {
	s := &Stack{}
	s.items.Store(new([]int))
	return s
}

func (s *Stack) Push(item int) {
	for {
		old := s.items.Load()
		items := append(slices.Clip(*old), item)
		if s.items.CompareAndSwap(old, &items) {
			return
		}
	}
}

func (s *Stack) Pop() (int, bool) {
	for {
		old := s.items.Load()
		n := len(*old)
		if n == 0 {
			return -1, false
		}
		items := (*old)[:n-1]
		if s.items.CompareAndSwap(old, &items) {
			return (*old)[n-1], true
		}
	}
}
