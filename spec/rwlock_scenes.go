package spec

import (
	"slices"
	"strings"
	"unicode"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// rwScenes are the situations that every readers-writers lock must handle.
type rwScenes struct {
	factory func() ReadWriteLock
	policy  suite.Promise // rwReadersFirst, rwWritersFirst or neither
}

func (s rwScenes) open(t *scene.Thread, n int) *watchedRW {
	l := &watchedRW{impl: scene.New(t, s.factory), n: n, policy: s.policy}
	t.Because(l.state)
	return l
}

// declare declares the suite, with the promises and the small and large scenes of one kind of lock.
func (s rwScenes) declare(name string, promises []suite.Promise, small []suite.Scene, large ...suite.Scene) {
	crowd := strings.Repeat("r", wide+1) + "R"
	suite.Declare(suite.Suite{
		Name:     name,
		Promises: slices.Concat([]suite.Promise{rwBasics, rwAlone, rwSharing, suite.Progress, suite.Sleeps}, promises, common()),
		Scenes: slices.Concat([]suite.Scene{
			{Name: "one thread, then two", For: suite.Basics, Play: s.basics},
			{Name: "two readers", For: rwSharing.ID, Play: s.share(2, false), Schedules: 500},
			{Name: "a reader and a writer", For: rwAlone.ID, Play: s.contend("R", "W"), Schedules: 1000},
			{Name: "two writers", For: rwAlone.ID, Play: s.contend("W", "W"), Schedules: 1000},
			{Name: "a writer waits for a reader", For: scene.Sleeps, Play: s.direct("RW"), Exact: true, Schedules: 100},
			{Name: "two wait for a writer", For: scene.Sleeps, Play: s.direct("WWR"), Exact: true, Schedules: 200},
			{Name: "two readers wait for a writer", For: rwSharing.ID, Play: s.share(2, true), Schedules: 1000},
			{Name: "one of two readers leaves", For: rwAlone.ID, Play: s.direct("RRW"), Exact: true, Schedules: 300},
			{Name: "two readers and a writer", For: rwAlone.ID, Play: s.contend("R", "R", "W"), Schedules: 5000},
			{Name: "a reader and two writers", For: scene.Progress, Play: s.contend("R", "W", "W"), Schedules: 5000},
			{Name: "two threads change roles", For: scene.Progress, Play: s.contend("RW", "WR"), Schedules: 3000},
			{Name: "four readers wait for a writer", For: rwSharing.ID, Play: s.share(4, true), Schedules: 1000},
		}, small, []suite.Scene{
			{Name: "two readers and two writers", For: scene.Progress, Play: s.contend("R", "W", "R", "W"), Schedules: 5000},
			{Name: "three threads come back", For: rwAlone.ID, Play: s.contend("RR", "WW", "RW"), Schedules: 5000},
			{Name: "five threads", For: scene.Progress, Play: s.contend("WRW", "RR", "RW", "W", "R"), Schedules: 2000},
			{Name: "any arrivals in any order", For: scene.Progress, Play: s.anyOrder, Exact: true, Schedules: 4000},
			{Name: "one lock is held, another used", For: twoInstances.ID, Play: s.two, Variation: true, Exact: true, Schedules: 1000},
			{Name: "two locks are contended", For: twoInstances.ID, Play: s.twoContended, Variation: true, Schedules: 1500},
			{Name: "forty readers wait for a writer", For: longAndWide.ID, Play: s.share(wide+2, true), Variation: true, Schedules: longSchedules / 2},
			{Name: "a writer waits for forty readers", For: longAndWide.ID, Play: s.direct(crowd + "WR"), Variation: true, Exact: true, Schedules: 4},
			{
				Name: "forty writers wait for a reader", For: longAndWide.ID, Variation: true, Exact: true, Schedules: 4,
				Play: s.direct("R" + strings.Repeat("w", wide+1) + "WR"),
			},
			{
				Name: "three threads lock for long", For: longAndWide.ID, Variation: true, Schedules: 4,
				Play: s.contend(strings.Repeat("R", long), strings.Repeat("W", long), strings.Repeat("RW", long/4)),
			},
			{
				Name: "forty threads lock often", For: longAndWide.ID, Variation: true, Schedules: 4,
				Play: s.contend(slices.Repeat([]string{strings.Repeat("RRW", 9), strings.Repeat("WR", 14)}, wide/2+1)...),
			},
		}, large),
	})
}

// spuriousScenes are for building blocks whose waits may return for no reason.
func (s rwScenes) spuriousScenes() []suite.Scene {
	return []suite.Scene{
		{Name: "a reader and a writer wake for no reason", For: spurious.ID, Play: s.direct("RWR"), Faults: 2, Exact: true, Schedules: 500},
		{Name: "a writer's waiters wake for no reason", For: spurious.ID, Play: s.direct("WRW"), Faults: 2, Exact: true, Schedules: 500},
		{Name: "several wake for no reason", For: spurious.ID, Play: s.contend("RW", "W", "R"), Faults: 2, Schedules: 2500},
	}
}

func (s rwScenes) basics(t *scene.Thread) {
	l := s.open(t, 0)
	l.use("RW")(t)
	l.lock(t)
	t.Go(l.use("R"))
	t.Settle()
	l.release(t)
}

// contend starts a thread for each script of roles.
func (s rwScenes) contend(scripts ...string) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		for _, script := range scripts {
			t.Go(l.use(script))
		}
	}
}

// share requires readers to be inside all at once, twice over.
func (s rwScenes) share(readers int, behindWriter bool) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		for range 2 {
			if behindWriter {
				l.lock(t)
			}
			for range readers {
				t.Go(l.visit('R'))
			}
			if behindWriter {
				t.Settle()
				l.release(t)
			}
			t.Eventually(scene.Progress, "", func() bool { return len(l.holders) > 0 })
			t.Eventually(rwSharing.ID, "only readers hold the lock and no writer wants it", func() bool { return len(l.holders) == readers })
			for len(l.holders) > 0 {
				l.dismiss(t, 0)
			}
			t.Wait()
		}
	}
}

// throng has more readers inside than any likely limit.
func (s rwScenes) throng() suite.Scene {
	return suite.Scene{Name: "a thousand readers", For: longAndWide.ID, Variation: true, Exact: true, Schedules: 1, Play: func(t *scene.Thread) {
		l := s.open(t, 0)
		l.follow(t, strings.Repeat("R", long))
		for len(l.holders) > 0 {
			l.dismiss(t, 0)
			l.rest(t)
		}
		l.use("W")(t)
	}}
}

// follow plays a script. R and W start a visitor, and a dash lets any holder leave;
// all then come to rest. After r and w they do not, so those overlap the next event.
func (l *watchedRW) follow(t *scene.Thread, script string) {
	for _, event := range script {
		if event != '-' {
			t.Go(l.visit(unicode.ToUpper(event)))
		} else if len(l.holders) > 0 {
			l.dismiss(t, t.Pick(len(l.holders)))
		}
		if !unicode.IsLower(event) {
			l.rest(t)
		}
	}
}

// direct follows a script, and then lets everyone leave.
func (s rwScenes) direct(script string) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		l.follow(t, script)
		l.drain(t)
	}
}

func (s rwScenes) anyOrder(t *scene.Thread) {
	events := []string{"R", "W", "-", "r-", "w-"}
	l := s.open(t, 0)
	for range 8 {
		l.follow(t, events[t.Pick(len(events))])
	}
	l.drain(t)
}

// passForLong catches a preference that runs out.
func (s rwScenes) passForLong(t *scene.Thread) {
	opening, round := "RW", "R-"
	if s.policy == rwWritersFirst {
		opening, round = "WR", "W-"
	}
	s.direct(opening + strings.Repeat(round, long))(t)
}

func (s rwScenes) two(t *scene.Thread) {
	scripts := []string{"RW", "WR", "WW"}
	first := s.open(t, 1)
	first.follow(t, scripts[t.Pick(len(scripts))])
	second := s.open(t, 2)
	second.follow(t, scripts[t.Pick(len(scripts))])
	if t.Pick(2) == 1 {
		first, second = second, first
	}
	first.drain(t)
	second.drain(t)
}

func (s rwScenes) twoContended(t *scene.Thread) {
	first, second := s.open(t, 1), s.open(t, 2)
	t.Go(first.use("W"))
	t.Go(second.use("RW"))
	t.Go(func(t *scene.Thread) {
		first.rLock(t)
		second.use("R")(t)
		first.release(t)
	})
}
