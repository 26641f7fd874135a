// want: livelock
// loses: lock-free

//go:build ignore

// A slice behind a spin lock: a frozen holder stops everyone.
package stack

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Stack struct {
	busy  atomic.Uint32
	items []int
}

func New() *Stack { return &Stack{} }

func (s *Stack) Push(item int) {
	for machine.TestAndSet(&s.busy) != 0 {
	}
	defer s.busy.Store(0)
	s.items = append(s.items, item)
}

func (s *Stack) Pop() (int, bool) {
	for machine.TestAndSet(&s.busy) != 0 {
	}
	defer s.busy.Store(0)
	n := len(s.items)
	if n == 0 {
		return 0, false
	}
	item := s.items[n-1]
	s.items = s.items[:n-1]
	return item, true
}
