package spec

import (
	"fmt"
	"strings"

	"github.com/synclab-kit/synclab/spec/internal/history"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// ConcurrentStack holds items, last in, first out. No call ever waits for another.
type ConcurrentStack interface {
	// Push adds an item.
	Push(item int)
	// Pop removes the newest item, or reports that there is none. It sees what was
	// written before that item's Push.
	Pop() (item int, ok bool)
}

var (
	stackBasics       = suite.Promise{ID: suite.Basics, Name: "pops what was pushed"}
	stackOrder        = suite.Promise{ID: "lifo", Name: "gives one thread its items back, newest first"}
	stackLinearizable = suite.Promise{ID: "linearizable", Name: "makes calls that overlap act one at a time"}
	stackLockFree     = suite.Promise{ID: "lock-free", Name: "lets the others finish while one thread is frozen"}
)

const (
	stackPush = iota
	stackPop
)

// stackModel holds its items, which are small, as the bytes of a string.
var stackModel = history.Model[string]{Step: func(items string, op history.Op) (string, bool) {
	switch {
	case op.Kind == stackPush:
		return items + string(rune(op.Arg)), true
	case items == "" || !op.OK:
		return items, items == "" && !op.OK
	}
	return items[:len(items)-1], int(items[len(items)-1]) == op.Result
}}

// watchedStack is a stack under test, with what a scene knows of it. Its items count
// up from base+1.
type watchedStack struct {
	impl    ConcurrentStack
	n       int    // see label
	promise string // that a wrong result breaks
	base    int
	items   []*stackItem
	pushed  int   // calls of Push returned
	popping int   // calls of Pop under way
	popped  []int // in the order of return
	history history.History
}

type stackItem struct {
	// below is how many calls of Push had returned when its own began, and rank how
	// many once its own had; 0 means not yet.
	below, rank int
	taken       bool
	data        scene.Data
}

func (s *watchedStack) push(t *scene.Thread) {
	t.Arrive()
	it := &stackItem{below: s.pushed}
	s.items = append(s.items, it)
	v := s.base + len(s.items)
	it.data.Write(t)
	op := s.history.Begin(history.Op{Kind: stackPush, Arg: v - s.base})
	t.Call(label(s.n, "Push"), func() { s.impl.Push(v) }, v)
	s.history.End(op, 0, true)
	s.pushed++
	it.rank = s.pushed
}

func (s *watchedStack) pop(t *scene.Thread) bool {
	t.Arrive()
	s.popping++
	pushed, op := s.pushed, s.history.Begin(history.Op{Kind: stackPop})
	method := label(s.n, "Pop")
	v, ok := scene.Results(t, method, s.impl.Pop)
	s.popping--
	if !ok {
		s.history.End(op, 0, false)
		if missed := s.missed(0, 0, pushed); missed != 0 {
			t.Failf(s.promise, "%s's %s finds the stack empty, though %d was pushed and nobody has popped it", t.Name(), method, missed)
		}
		return false
	}
	s.history.End(op, v-s.base, true)
	if v <= s.base || v > s.base+len(s.items) {
		t.Failf(s.promise, "%s's %s returns %d, which nobody has pushed on that stack", t.Name(), method, v)
	}
	it := s.items[v-s.base-1]
	if it.taken {
		t.Failf(s.promise, "%s's %s returns %d, which has been popped already", t.Name(), method, v)
	}
	it.taken, s.popped = true, append(s.popped, v)
	it.data.Read(t)
	if it.rank != 0 {
		if missed := s.missed(v-s.base, it.rank, pushed); missed != 0 {
			t.Failf(s.promise, "%s's %s returns %d, though %d was pushed after it and nobody has popped that", t.Name(), method, v, missed)
		}
	}
	return true
}

// missed returns an item, from the given index on, that a Pop cannot have overlooked, or
// 0. Its Push began after the from-th returned, and was among the first upTo to return.
func (s *watchedStack) missed(index, from, upTo int) int {
	// Each Pop that is still under way may have taken one.
	excused := s.popping
	for i := len(s.items) - 1; i >= index; i-- {
		if it := s.items[i]; !it.taken && it.below >= from && it.rank != 0 && it.rank <= upTo {
			if excused--; excused < 0 {
				return s.base + i + 1
			}
		}
	}
	return 0
}

// finish waits for all threads, pops what is left, and checks the whole history.
func (s *watchedStack) finish(t *scene.Thread) {
	t.Wait()
	for more := true; more; {
		more = s.pop(t)
	}
	if len(s.items) <= maxHistory && !stackModel.Allows(&s.history) {
		t.Failf(s.promise, "the calls of Pop return %s, but no order of the calls, one at a time, gives every Pop its result",
			strings.Trim(fmt.Sprint(s.popped), "[]"))
	}
}

// do returns a thread's body that pushes for each + of a script, and pops for each -.
func (s *watchedStack) do(script string, times int) play {
	return func(t *scene.Thread) {
		for range times {
			for _, op := range script {
				if op == '+' {
					s.push(t)
				} else {
					s.pop(t)
				}
			}
		}
	}
}
