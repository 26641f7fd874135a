package spec

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

var (
	highestFirst = suite.Promise{ID: "highest-first", Name: "gives the lock to the highest waiter"}
	noInversion  = suite.Promise{ID: "no-inversion", Name: "lets no middle thread delay a high one behind a low holder"}
	lockChains   = suite.Promise{ID: "chains", Name: "lets no middle thread delay a high one through a chain of locks"}
)

// PriorityLock is the suite for a lock under strict priorities. It runs only under the
// scheduler.
func PriorityLock(factory func() Lock) {
	s := priorityScenes{lockScenes{factory: factory}}
	suite.Declare(suite.Suite{
		Name: "priority lock",
		Promises: append([]suite.Promise{
			lockBasics, exclusion, suite.Progress, suite.Sleeps, highestFirst, noInversion, lockChains,
		}, common()...),
		Scenes: onSimulatedProcessor(append(s.all(
			suite.Scene{Name: "one waits for a holder", For: scene.Sleeps, Play: s.queueUp(1, 1), Schedules: 300},
			suite.Scene{Name: "high waits for low", For: noInversion.ID, Play: s.behindLow(), Schedules: 50},
			suite.Scene{Name: "a lesser waiter comes later", For: noInversion.ID, Play: s.behindLow(lowPriority + 1), Schedules: 50},
			suite.Scene{Name: "the lock changes hands", For: noInversion.ID, Play: s.newHolder, Schedules: 100},
			suite.Scene{Name: "low holds two locks", For: noInversion.ID, Play: s.holdsTwo, Schedules: 300},
			suite.Scene{Name: "two waiters", For: highestFirst.ID, Play: s.ranks(2), Schedules: 50},
			suite.Scene{Name: "four waiters", For: highestFirst.ID, Play: s.ranks(4), Schedules: 300},
			suite.Scene{Name: "a holder later waits", For: highestFirst.ID, Play: s.afterLoan, Schedules: 300},
			suite.Scene{Name: "every loan is returned", For: highestFirst.ID, Play: s.ownAgain, Schedules: 100},
			suite.Scene{Name: "a chain of two", For: lockChains.ID, Play: s.chain(2), Schedules: 200},
			suite.Scene{Name: "a chain of four", For: lockChains.ID, Play: s.chain(4), Schedules: 200},
			suite.Scene{Name: "a link waits beside a rival", For: lockChains.ID, Play: s.rival, Schedules: 100},
			suite.Scene{Name: "high arrives at any moment", For: scene.Progress, Play: s.anyMoment(1), Schedules: 1000},
			suite.Scene{Name: "two arrive at any moment", For: scene.Progress, Play: s.anyMoment(2), Schedules: 4000},
			suite.Scene{Name: "a chain forms at any moment", For: scene.Progress, Play: s.chainAnyMoment, Schedules: 4000},
		),
			suite.Scene{Name: "forty priorities", For: longAndWide.ID, Play: s.fortyRanks, Variation: true, Schedules: 2},
			suite.Scene{Name: "a chain of forty", For: longAndWide.ID, Play: s.chain(wide), Variation: true, Schedules: 6},
		)),
	})
}

// The main thread stays at 0. In these scenes it holds no lock, and acts only when
// nothing else can move.
const (
	lowPriority    = 1
	middlePriority = 50
	highPriority   = 60
)

// priorityScenes are the situations in which threads differ in priority.
type priorityScenes struct{ lockScenes }

// open makes a lock, and has the scene explain a hang by the priorities.
func (s priorityScenes) open(t *scene.Thread) *watchedLock {
	l := s.lockScenes.open(t, 0)
	t.Because(func() string {
		if h := l.holder; h != nil && !h.Scheduler().Parked() && !h.Scheduler().Spinning() {
			return h.Name() + " would unlock if no higher thread kept the processor"
		}
		return ""
	})
	return l
}

// named makes one of several locks.
func (s priorityScenes) named(t *scene.Thread, n int) *watchedLock {
	l := s.open(t)
	l.prefix = "lock" + strconv.Itoa(n) + "."
	return l
}

// goAt starts a thread of the given priority.
func goAt(t *scene.Thread, name string, priority int, body play) *scene.Thread {
	u := t.GoAs(name, func(t *scene.Thread) {
		notePriority(t, priority)
		body(t)
	})
	u.Scheduler().SetPriority(priority)
	return u
}

// settleAt is goAt, and lets the thread go as far as it can.
func settleAt(t *scene.Thread, name string, priority int, body play) *scene.Thread {
	u := goAt(t, name, priority, body)
	t.Settle()
	return u
}

// arriveAt starts a thread that may preempt one of priority from at any step, as if an
// interrupt had woken it: it shares that priority until it first runs.
func arriveAt(t *scene.Thread, name string, from, priority int, body play) *scene.Thread {
	u := t.GoAs(name, func(t *scene.Thread) {
		t.Scheduler().SetPriority(priority)
		notePriority(t, priority)
		body(t)
	})
	u.Scheduler().SetPriority(from)
	return u
}

func notePriority(t *scene.Thread, priority int) {
	if t.Scheduler().Tracing() {
		t.Note("priority " + strconv.Itoa(priority))
	}
}

// holdUntil returns a thread's body that holds the lock until the gate opens.
func (l *watchedLock) holdUntil(gate *scene.Gate) play {
	return func(t *scene.Thread) {
		l.lock(t)
		gate.Wait(t)
		l.unlock(t)
	}
}

// inversion watches a high thread that wants a lock.
type inversion struct {
	promise string
	high    *scene.Thread
	served  bool
	holders []*scene.Thread // those that high may be waiting for
	// root, if set, is the lock of holders[0] on which high is known to have blocked.
	root *watchedLock
}

// want returns the high thread's body.
func (v *inversion) want(l *watchedLock) play {
	return func(t *scene.Thread) {
		v.high = t
		l.lock(t)
		v.served = true
		l.unlock(t)
	}
}

// middle is the body of a thread that needs no lock. Once it has the processor it could
// keep it for ever, so it must not get it while a thread that high waits for can run.
func (v *inversion) middle(t *scene.Thread) {
	if v.high == nil || v.served {
		return
	}
	// Code that pauses on purpose leaves the processor free, and may not have queued yet.
	if low := v.holders[0]; t.Scheduler().TimerPending() && (v.root == nil || v.root.holder != low || low.Scheduler().Parked()) {
		return
	}
	var others []*stress.Thread
	for _, u := range v.holders {
		others = append(others, u.Scheduler())
	}
	for _, u := range slices.Concat(others, []*stress.Thread{v.high.Scheduler()}, t.Scheduler().Goroutines()) {
		if !u.Done() && !u.Parked() {
			t.Note("takes the processor")
			t.Reportf(v.promise, stress.Invariant, "middle (priority %d) runs while high (%d) waits in %s, because %s, which must go on first, is left at priority %d",
				middlePriority, highPriority, v.high.Calling(), u.Name(), u.Priority())
			return
		}
	}
}

// contest lets the holder go on, and starts the middle thread at the same moment.
func (v *inversion) contest(t *scene.Thread, root *watchedLock, holder *scene.Gate) {
	v.root = root
	holder.Open(t)
	goAt(t, "middle", middlePriority, v.middle)
}

// rankedLock is a lock with the threads that are known to have blocked on it.
type rankedLock struct {
	*watchedLock
	waiters []rankedWaiter
}

type rankedWaiter struct {
	thread   *scene.Thread
	priority int // its own
	waitedAt int // what it ran at when it called Lock
}

// wait locks and unlocks, for a thread whose own priority is given. It must be called
// while the lock is held, and the holder must stay until the thread has blocked.
func (l *rankedLock) wait(t *scene.Thread, priority int) {
	me := rankedWaiter{t, priority, t.Scheduler().Priority()}
	l.waiters = append(l.waiters, me)
	l.lock(t)
	l.waiters = slices.DeleteFunc(l.waiters, func(w rankedWaiter) bool { return w.thread == t })
	if i := slices.IndexFunc(l.waiters, func(w rankedWaiter) bool { return w.priority > priority }); i >= 0 {
		cause := ""
		if me.waitedAt != priority {
			cause = fmt.Sprintf(": %s was left at priority %d after it had released every lock", t.Name(), me.waitedAt)
		}
		t.Reportf(highestFirst.ID, stress.Invariant, "%s (priority %d) gets the lock while %s (priority %d) waits for it%s",
			t.Name(), priority, l.waiters[i].thread.Name(), l.waiters[i].priority, cause)
	}
	l.unlock(t)
}

// join starts a waiter, and lets it block.
func (l *rankedLock) join(t *scene.Thread, priority int) {
	settleAt(t, "P"+strconv.Itoa(priority), priority, func(t *scene.Thread) { l.wait(t, priority) })
}
