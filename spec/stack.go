package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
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

// Stack is the suite for a lock-free stack.
func Stack(factory func() ConcurrentStack) {
	overlapping := model.Either(stackLinearizable.ID, stackOrder.ID)
	m := model.Model[ConcurrentStack, model.List]{
		New: factory, Panics: stackLinearizable.ID, LockFree: stackLockFree.ID, Basics: "A.Push A.Pop B.Push A.Pop",
		Ops: []model.Op[ConcurrentStack, model.List]{{
			Name: "Push", Args: []model.Arg{model.Item},
			Call:   func(s ConcurrentStack, c *call) { s.Push(c.Arg) },
			Effect: func(items *model.List, c *call) { items.Add(c.Arg) },
		}, {
			Name: "Pop", Takes: model.NewestItem, Audit: true,
			Call: func(s ConcurrentStack, c *call) { c.Result = model.Maybe(s.Pop()) },
			Effect: func(items *model.List, c *call) {
				promise, n := stackOrder.ID, items.Len()
				if c.Contended {
					promise = overlapping
				}
				c.Returns(model.Maybe(items.Take(n-1), n > 0), promise)
			},
		}},
	}
	s := m.Suite("lock-free stack", promises(stackBasics, stackOrder, stackLinearizable, suite.Progress, stackLockFree)...)
	s.Spins = true
	suite.Declare(s)
}
