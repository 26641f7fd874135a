package spec

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Lock is mutual exclusion. It starts out free.
type Lock interface {
	// Lock returns once the caller is the only holder. It sees what was written
	// before every earlier Unlock.
	Lock()
	// Unlock is called by the holder, and frees the lock.
	Unlock()
}

var (
	lockBasics = suite.Promise{ID: suite.Basics, Name: "locks, keeps a second thread out, and unlocks"}
	exclusion  = suite.Promise{ID: "exclusion", Name: "lets one thread in at a time"}
)

// watchedLock is a lock under test, with what a scene knows of it.
type watchedLock struct {
	impl     Lock
	prefix   string // of its methods in a trace
	returned func(t *scene.Thread, method string)
	holder   *scene.Thread
	data     scene.Data
}

func (l *watchedLock) check(t *scene.Thread, method string) {
	if l.returned != nil {
		l.returned(t, method)
	}
}

func (l *watchedLock) lock(t *scene.Thread) {
	t.Call(l.prefix+"Lock", l.impl.Lock)
	if l.holder != nil {
		t.Failf(exclusion.ID, "%s's %sLock returns while %s holds the lock", t.Name(), l.prefix, l.holder.Name())
	}
	l.check(t, "Lock")
	l.holder = t
	l.data.Write(t)
}

func (l *watchedLock) unlock(t *scene.Thread) {
	t.Arrive()
	l.data.Write(t)
	l.holder = nil
	t.Call(l.prefix+"Unlock", l.impl.Unlock)
	l.check(t, "Unlock")
}

// use returns a thread's body that holds the lock so many times.
func (l *watchedLock) use(rounds int) play {
	return func(t *scene.Thread) {
		for range rounds {
			l.lock(t)
			t.Yield()
			l.unlock(t)
		}
	}
}

func (l *watchedLock) state() string {
	if l.holder != nil {
		return ""
	}
	return "nobody holds the lock"
}

// lockScenes are the situations that every lock must handle.
type lockScenes struct {
	factory func() Lock
	// interrupts, if set, looks at a thread's interrupts whenever a call returns.
	interrupts func(t *scene.Thread, method string)
}

// open makes a lock; n is as for label.
func (s lockScenes) open(t *scene.Thread, n int) *watchedLock {
	l := &watchedLock{impl: scene.New(t, s.factory), prefix: label(n, ""), returned: s.interrupts}
	l.check(t, "New")
	return l
}

// linger lets the others block behind t, which holds a lock. A holder with interrupts
// off keeps the processor instead: that is a fault of its own, and none of exclusion.
func (s lockScenes) linger(t *scene.Thread) {
	if s.interrupts == nil || t.Scheduler().Interrupts() {
		t.Settle()
	}
}

// all returns them, with extra ones before the large.
func (s lockScenes) all(extra ...suite.Scene) []suite.Scene {
	progress := suite.Progress.ID
	return slices.Concat([]suite.Scene{
		{Name: "one thread, then two", For: suite.Basics, Play: s.basics},
		{Name: "two threads lock once", For: exclusion.ID, Play: s.contend(1, 1)},
		{Name: "one thread locks twice, one once", For: progress, Play: s.contend(2, 1)},
		{Name: "two threads lock twice", For: progress, Play: s.contend(2, 2), Schedules: 10_000},
		{Name: "three threads lock once", For: exclusion.ID, Play: s.contend(1, 1, 1), Schedules: 10_000},
		{Name: "two wait for a holder", For: progress, Play: s.queueUp(2, 1)},
		{Name: "three threads lock twice", For: exclusion.ID, Play: s.contend(2, 2, 2), Schedules: 8000},
		{Name: "four threads", For: progress, Play: s.contend(3, 2, 1, 1), Schedules: 4000},
	}, extra, []suite.Scene{
		{Name: "one lock is held, another used", For: twoInstances.ID, Play: s.twoLocks, Variation: true, Schedules: 1000},
		{Name: "two locks are contended", For: twoInstances.ID, Play: s.twoContended, Variation: true, Schedules: 2000},
		{Name: "forty wait for a holder", For: longAndWide.ID, Play: s.queueUp(wide, 1), Variation: true, Schedules: longSchedules},
		{Name: "three threads lock for long", For: longAndWide.ID, Play: s.contend(long, long/2, long/2), Variation: true, Schedules: longSchedules / 2},
		{Name: "forty threads lock often", For: longAndWide.ID, Play: s.contend(slices.Repeat([]int{long / wide}, wide+1)...), Variation: true, Schedules: longSchedules / 2},
	})
}

func (s lockScenes) basics(t *scene.Thread) {
	l := s.open(t, 0)
	t.Because(l.state)
	l.use(2)(t)
	l.lock(t)
	t.Go(l.use(1))
	s.linger(t)
	l.unlock(t)
}

// contend starts a thread for each number of rounds.
func (s lockScenes) contend(rounds ...int) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		t.Because(l.state)
		for _, n := range rounds {
			t.Go(l.use(n))
		}
	}
}

// queueUp lets waiters block behind a holder, twice over.
func (s lockScenes) queueUp(waiters, rounds int) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		t.Because(l.state)
		for range 2 {
			l.lock(t)
			for range waiters {
				t.Go(l.use(rounds))
			}
			s.linger(t)
			l.unlock(t)
			t.Wait()
		}
	}
}

// succession has threads wait for a holder who got the lock by waiting, and who may
// have left it in another state than one who found it free.
func (s lockScenes) succession(t *scene.Thread) {
	l := s.open(t, 0)
	t.Because(l.state)
	var gate scene.Gate
	l.lock(t)
	for range 2 {
		t.Go(func(t *scene.Thread) {
			l.lock(t)
			gate.Wait(t)
			l.unlock(t)
		})
	}
	t.Settle()
	l.unlock(t)
	t.Eventually(scene.Progress, "", func() bool { return l.holder != nil })
	t.Go(l.use(1))
	t.Settle()
	gate.Open(t)
}

func (s lockScenes) twoLocks(t *scene.Thread) {
	first := s.open(t, 1)
	first.lock(t)
	a := t.Go(first.use(1))
	t.Settle()

	second := s.open(t, 2)
	t.WaitFor(scene.Own, "only the first lock is held", t.Go(second.use(1)))
	second.lock(t)
	b := t.Go(second.use(1))
	t.Settle()
	if t.Pick(2) == 1 {
		first, second, a = second, first, b
	}
	first.unlock(t)
	t.WaitFor(scene.Own, "only the other lock is held", a)
	t.Settle()
	second.unlock(t)
}

func (s lockScenes) twoContended(t *scene.Thread) {
	first, second := s.open(t, 1), s.open(t, 2)
	t.Go(first.use(1))
	t.Go(second.use(2))
	t.Go(func(t *scene.Thread) {
		first.lock(t)
		second.use(1)(t)
		first.unlock(t)
	})
}
