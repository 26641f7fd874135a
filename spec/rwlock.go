package spec

import (
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// ReadWriteLock is held by any number of readers, or by one writer. It starts out
// free. A thread unlocks what it has locked, and never asks for it twice at once.
type ReadWriteLock interface {
	// RLock returns once the caller holds the lock as a reader. It sees what was
	// written before every earlier Unlock.
	RLock()
	// RUnlock ends a reader's hold.
	RUnlock()
	// Lock returns once the caller is the only holder. It comes after every earlier
	// Unlock and RUnlock.
	Lock()
	// Unlock ends a writer's hold.
	Unlock()
}

var (
	rwBasics       = suite.Promise{ID: suite.Basics, Name: "locks and unlocks, and keeps a reader out while a writer is in"}
	rwAlone        = suite.Promise{ID: "exclusion", Name: "keeps a writer alone"}
	rwSharing      = suite.Promise{ID: "readers-share", Name: "lets readers share, also those that had to wait"}
	rwReadersFirst = suite.Promise{ID: "readers-first", Name: "lets a reader join readers even while a writer waits"}
	rwWritersFirst = suite.Promise{ID: "writers-first", Name: "lets no reader in before a writer that has blocked"}
)

type rwLock struct {
	writer  *scene.Thread
	readers int
	asking  int // writers in Lock
	// writes counts the calls of Lock, of which the last began at lastWrite.
	writes    int
	lastWrite model.Moment
}

// The methods of rwModel.
const (
	rLockOp = iota
	lockOp
)

// rwModel is what every readers-writers lock promises. policy says when a reader must, or may
// not, join readers while a writer waits.
func rwModel(factory func() ReadWriteLock, policy func(s *rwLock, c *call)) model.Model[ReadWriteLock, rwLock] {
	// Calls need return only if holders unlock.
	released := func(s *rwLock, c *call) { c.MayWait(s.writer != nil || s.readers > 0) }
	return model.Model[ReadWriteLock, rwLock]{
		New: factory, Faults: spurious.ID, Basics: "A.RLock A.Lock A.Lock B.RLock A.-",
		Ops: []model.Op[ReadWriteLock, rwLock]{{
			Name: "RLock", Undo: "RUnlock", Many: true,
			Call: func(l ReadWriteLock, _ *call) { l.RLock() },
			End: func(s *rwLock, c *call) {
				c.WaitWhile(s.writer != nil, rwAlone.ID, "%v is writing", s.writer)
				c.Must(s.readers == 0, scene.Progress, "nobody holds the lock")
				c.Must(s.asking == 0, rwSharing.ID, "only readers hold the lock and no writer wants it")
				policy(s, c)
				s.readers++
				c.Reads(0)
			},
		}, {
			Name: "Lock", Undo: "Unlock",
			Call:  func(l ReadWriteLock, _ *call) { l.Lock() },
			Begin: func(s *rwLock, _ *call) { s.asking++ },
			End: func(s *rwLock, c *call) {
				c.WaitWhile(s.writer != nil, rwAlone.ID, "%v is writing", s.writer)
				if s.readers > 0 {
					reader, _ := c.Other(hasReturned)
					c.WaitWhile(true, rwAlone.ID, "%v is reading", reader.Thread)
				}
				c.Must(true, scene.Progress, "nobody holds the lock")
				s.writer, s.asking = c.Thread, s.asking-1
				c.Writes(0)
			},
		}, {
			Name: "RUnlock", End: released,
			Call: func(l ReadWriteLock, _ *call) { l.RUnlock() },
			Begin: func(s *rwLock, c *call) {
				s.readers--
				c.Reads(0)
			},
		}, {
			Name: "Unlock", End: released,
			Call: func(l ReadWriteLock, _ *call) { l.Unlock() },
			Begin: func(s *rwLock, c *call) {
				s.writer = nil
				c.Writes(0)
			},
		}},
	}
}

func rwPromises(own ...suite.Promise) []suite.Promise {
	return promises(append([]suite.Promise{rwBasics, rwAlone, rwSharing, suite.Progress, suite.Sleeps}, own...)...)
}

// RWReaders is the suite for a readers-writers lock that prefers readers.
func RWReaders(factory func() ReadWriteLock) {
	m := rwModel(factory, func(_ *rwLock, c *call) {
		c.Must(true, rwReadersFirst.ID, "others are reading, and a waiting writer must not keep readers out")
	})
	suite.Declare(m.Suite("readers-writers lock, readers first", rwPromises(rwReadersFirst)...))
}

// RWWriters is the suite for a readers-writers lock that prefers writers.
func RWWriters(factory func() ReadWriteLock) {
	m := rwModel(factory, func(s *rwLock, c *call) {
		if s.asking > 0 {
			writer, found := c.Other(func(o *call) bool { return isBlockedIn("Lock", o) })
			c.GiveWay(found, rwWritersFirst.ID, "%v had already blocked in Lock", writer.Thread)
			c.MayWait(true)
		}
	})
	suite.Declare(m.Suite("readers-writers lock, writers first", rwPromises(rwWritersFirst, spurious)...))
}
