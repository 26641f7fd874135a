package spec

import (
	"github.com/synclab-kit/synclab/spec/suite"
)

var (
	rwWritersGetIn = suite.Promise{ID: "no-starved-writer", Name: "lets a blocked writer in, however many others keep coming"}
	rwReadersGetIn = suite.Promise{ID: "no-starved-reader", Name: "lets a blocked reader in, however many writers keep coming"}
)

// rwEndless is how many threads must get in ahead of a blocked one before it has starved.
const rwEndless = 2500

// RWFair is the suite for a readers-writers lock that starves nobody.
func RWFair(factory func() ReadWriteLock) {
	m := rwModel(factory, func(s *rwLock, c *call) {
		together := s.readers > 0 && s.asking > 0 && !hasReturned(c) && besideAReader(s, c)
		c.Must(together, rwSharing.ID, "the reader that waited beside it is reading")
		c.MayWait(s.readers > 0 && s.asking > 0 && !together)
	})
	reader, writer := &m.Ops[rLockOp], &m.Ops[lockOp]
	// Readers with the same mark have no writer between them.
	reader.Begin = func(s *rwLock, c *call) { c.Mark = s.writes }
	writer.Begin = and(writer.Begin, func(s *rwLock, c *call) { s.writes, s.lastWrite = s.writes+1, c.Times().Began })
	reader.End, writer.End = and(reader.End, starves(rwReadersGetIn)), and(writer.End, starves(rwWritersGetIn))
	m.Fair = rwWritersGetIn.ID
	suite.Declare(m.Suite("readers-writers lock, fair", rwPromises(rwWritersGetIn, rwReadersGetIn, spurious)...))
}

func starves(p suite.Promise) func(*rwLock, *call) {
	return func(_ *rwLock, c *call) {
		c.Starves(c.Passed >= rwEndless, p.ID, "others keep getting in ahead of it: %d times so far", rwEndless)
	}
}

// besideAReader reports whether one who is reading waited side by side with c. A writer that
// came as they woke may have got between them.
func besideAReader(s *rwLock, c *call) bool {
	if !c.Times().Queued {
		return false
	}
	_, found := c.Other(func(o *call) bool {
		at := o.Times()
		return at.Returned > 0 && at.Queued && o.Mark == c.Mark && at.Rested >= c.Times().Blocked && at.Rested > s.lastWrite
	})
	return found
}
