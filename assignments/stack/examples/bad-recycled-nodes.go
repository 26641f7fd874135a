// want: invariant
// loses: linearizable

//go:build ignore

// Popped nodes are used again, so the top can look the same when it is not (ABA).
package stack

import "sync/atomic"

type Stack struct{ top, spare atomic.Pointer[node] }

type node struct {
	item atomic.Int64
	next atomic.Pointer[node]
}

func New() *Stack { return &Stack{} }

func put(head *atomic.Pointer[node], n *node) {
	for {
		top := head.Load()
		n.next.Store(top)
		if head.CompareAndSwap(top, n) {
			return
		}
	}
}

func take(head *atomic.Pointer[node]) *node {
	for {
		if top := head.Load(); top == nil || head.CompareAndSwap(top, top.next.Load()) {
			return top
		}
	}
}

func (s *Stack) Push(item int) {
	n := take(&s.spare)
	if n == nil {
		n = &node{}
	}
	n.item.Store(int64(item))
	put(&s.top, n)
}

func (s *Stack) Pop() (int, bool) {
	n := take(&s.top)
	if n == nil {
		return 0, false
	}
	item := n.item.Load()
	put(&s.spare, n)
	return int(item), true
}
