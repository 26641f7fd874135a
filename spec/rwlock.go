package spec

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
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

// RWReaders is the suite for a readers-writers lock that prefers readers.
func RWReaders(factory func() ReadWriteLock) {
	s := rwScenes{factory: factory, policy: rwReadersFirst}
	id := rwReadersFirst.ID
	s.declare("readers-writers lock, readers first", []suite.Promise{rwReadersFirst}, []suite.Scene{
		{Name: "a reader comes while a writer waits", For: id, Play: s.direct("RWR"), Exact: true, Schedules: 300},
		{Name: "a writer waits between two readers", For: id, Play: s.direct("WRWR"), Exact: true, Schedules: 500},
		{Name: "readers come and go while writers wait", For: id, Play: s.direct("RWWR-R-rR"), Exact: true, Schedules: 1000},
	}, s.throng(), suite.Scene{
		Name: "readers pass a writer for long", For: longAndWide.ID, Play: s.passForLong, Variation: true, Exact: true, Schedules: 1,
	})
}

// RWWriters is the suite for a readers-writers lock that prefers writers.
func RWWriters(factory func() ReadWriteLock) {
	s := rwScenes{factory: factory, policy: rwWritersFirst}
	id := rwWritersFirst.ID
	s.declare("readers-writers lock, writers first", []suite.Promise{rwWritersFirst, spurious}, append([]suite.Scene{
		{Name: "a reader comes while a writer waits", For: id, Play: s.direct("RWR"), Exact: true, Schedules: 300},
		{Name: "a reader waits, then a writer", For: id, Play: s.direct("WRW"), Exact: true, Schedules: 500},
		{Name: "a writer waits, then a reader", For: id, Play: s.direct("WWR"), Exact: true, Schedules: 500},
		{Name: "a reader comes as a writer leaves", For: id, Play: s.direct("WWr-"), Exact: true, Schedules: 1000},
		{Name: "a reader comes as the last reader leaves", For: id, Play: s.direct("RWr-"), Exact: true, Schedules: 1000},
		{Name: "two writers wait for a reader", For: id, Play: s.direct("RWWR-r-"), Exact: true, Schedules: 1500},
	}, s.spuriousScenes()...), s.throng(), suite.Scene{
		Name: "writers pass a reader for long", For: longAndWide.ID, Play: s.passForLong, Variation: true, Exact: true, Schedules: 1,
	})
}

// watchedRW is a readers-writers lock under test, with what a scene knows of it.
type watchedRW struct {
	impl   ReadWriteLock
	n      int // see label
	policy suite.Promise

	writer         *scene.Thread
	readers        []*scene.Thread
	readersAsking  []*scene.Thread
	writersAsking  []*scene.Thread
	writersBlocked []*scene.Thread // kept only if writers go first
	holders        []*scene.Gate   // what lets each visitor that is inside leave, oldest first
	data           scene.Data
}

func rwWithout(threads []*scene.Thread, t *scene.Thread) []*scene.Thread {
	if i := slices.Index(threads, t); i >= 0 {
		return slices.Delete(threads, i, i+1)
	}
	return threads
}

// rwRole is 'R' for a reader and 'W' for a writer, as in scripts.
type rwRole = rune

func (l *watchedRW) acquire(t *scene.Thread, role rwRole) {
	if role == 'R' {
		l.rLock(t)
	} else {
		l.lock(t)
	}
}

func (l *watchedRW) rLock(t *scene.Thread) {
	l.readersAsking = append(l.readersAsking, t)
	t.Call(label(l.n, "RLock"), l.impl.RLock)
	l.readersAsking = rwWithout(l.readersAsking, t)
	if l.writer != nil {
		t.Failf(rwAlone.ID, "%s's %s returns while %s is writing", t.Name(), label(l.n, "RLock"), l.writer.Name())
	}
	if len(l.writersBlocked) > 0 {
		t.Reportf(rwWritersFirst.ID, stress.Invariant, "%s's RLock returns ahead of %s, which had already blocked in Lock",
			t.Name(), l.writersBlocked[0].Name())
	}
	l.readers = append(l.readers, t)
	l.data.Read(t)
}

func (l *watchedRW) lock(t *scene.Thread) {
	l.writersAsking = append(l.writersAsking, t)
	t.Call(label(l.n, "Lock"), l.impl.Lock)
	l.writersAsking, l.writersBlocked = rwWithout(l.writersAsking, t), rwWithout(l.writersBlocked, t)
	if l.writer != nil {
		t.Failf(rwAlone.ID, "%s's %s returns while %s is writing", t.Name(), label(l.n, "Lock"), l.writer.Name())
	}
	if len(l.readers) > 0 {
		t.Failf(rwAlone.ID, "%s's %s returns while %s is reading", t.Name(), label(l.n, "Lock"), l.readers[0].Name())
	}
	l.writer = t
	l.data.Write(t)
}

func (l *watchedRW) release(t *scene.Thread) {
	t.Arrive()
	if l.writer == t {
		l.data.Write(t)
		l.writer = nil
		t.Call(label(l.n, "Unlock"), l.impl.Unlock)
		return
	}
	l.data.Read(t)
	l.readers = rwWithout(l.readers, t)
	t.Call(label(l.n, "RUnlock"), l.impl.RUnlock)
}

// use returns a thread's body that holds the lock briefly in each role of a script, such as "RW".
func (l *watchedRW) use(script string) play {
	return func(t *scene.Thread) {
		for _, role := range script {
			l.acquire(t, role)
			t.Yield()
			l.release(t)
		}
	}
}

// visit returns a thread's body that holds the lock until dismiss lets it go.
func (l *watchedRW) visit(role rwRole) play {
	return func(t *scene.Thread) {
		l.acquire(t, role)
		gate := new(scene.Gate)
		l.holders = append(l.holders, gate)
		gate.Wait(t)
		l.release(t)
	}
}

// dismiss lets the i-th oldest visitor that is inside leave.
func (l *watchedRW) dismiss(t *scene.Thread, i int) {
	l.holders[i].Open(t)
	l.holders = slices.Delete(l.holders, i, i+1)
}

// settle waits until nothing else can move, and requires that the lock is held or not
// wanted. A release may still be under way: nothing says that it cannot wait for a holder.
func (l *watchedRW) settle(t *scene.Thread) {
	t.Because(l.state)
	t.Eventually(scene.Progress, "", func() bool {
		return len(l.holders)+len(l.readers) > 0 || len(l.readersAsking)+len(l.writersAsking) == 0
	})
}

// rest is settle, and then holds the threads that have blocked against the policy.
func (l *watchedRW) rest(t *scene.Thread) {
	l.settle(t)
	switch {
	case len(l.readers) == 0 || len(l.readersAsking) == 0:
	case len(l.writersAsking) == 0:
		l.expectReadersIn(t, rwSharing.ID, "only readers hold the lock and no writer wants it")
	case l.policy == rwReadersFirst:
		l.expectReadersIn(t, rwReadersFirst.ID, l.readers[0].Name()+" is reading, and a waiting writer must not keep readers out")
	}
	if l.policy == rwWritersFirst {
		l.writersBlocked = append(l.writersBlocked[:0], l.writersAsking...)
	}
}

func (l *watchedRW) expectReadersIn(t *scene.Thread, promise, though string) {
	t.Eventually(promise, though, func() bool { return len(l.readersAsking) == 0 }, l.readersAsking...)
}

// drain lets visitors leave, in any order, until none is left.
func (l *watchedRW) drain(t *scene.Thread) {
	for l.rest(t); len(l.holders) > 0; l.rest(t) {
		l.dismiss(t, t.Pick(len(l.holders)))
	}
}

func (l *watchedRW) state() string {
	if l.writer != nil || len(l.readers) > 0 {
		return ""
	}
	return "nobody holds the " + [...]string{"lock", "first lock", "second lock"}[l.n]
}
