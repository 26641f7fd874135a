package spec

import (
	"math"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// BlockingQueue passes items from thread to thread, first in, first out.
type BlockingQueue interface {
	// Put adds an item. In a bounded buffer it waits exactly while the buffer is full.
	Put(item int)
	// Get removes the oldest item, waiting while there is none. It sees what was
	// written before that item's Put.
	Get() int
}

var (
	queueBasics   = suite.Promise{ID: suite.Basics, Name: "hands over what was put in"}
	fifo          = suite.Promise{ID: "fifo", Name: "delivers every item once, oldest first"}
	getWaits      = suite.Promise{ID: "get-waits", Name: "makes Get wait while it is empty"}
	wakesCalls    = suite.Promise{ID: scene.Progress, Name: "wakes every call that can go on"}
	putNeverWaits = suite.Promise{ID: "unbounded", Name: "never makes Put wait"}
)

// Queue is the suite for an unbounded queue: a buffer that is never full.
func Queue(factory func() BlockingQueue) {
	m := bufferModel(nil)
	m.New, m.Faults, m.Basics = factory, spurious.ID, "A.Put A.Get B.Put A.Get"
	m.Start = func(int) buffer { return buffer{capacity: math.MaxInt} }
	m.Ops[0].Effect = func(s *buffer, c *call) {
		c.Must(true, putNeverWaits.ID, "Put never has to wait")
		s.items.Add(c.Arg)
	}
	s := m.Suite("queue", promises(queueBasics, fifo, getWaits, putNeverWaits, wakesCalls, suite.Sleeps, spurious)...)
	// Here a limit breaks a promise of its own, however large it is.
	s.Scenes = append(s.Scenes, m.Script("nobody takes", putNeverWaits.ID, "A.Put*11000"))
	suite.Declare(s)
}
