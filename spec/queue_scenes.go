package spec

import (
	"math"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

var putNeverWaits = suite.Promise{ID: "unbounded", Name: "never makes Put wait"}

// Queue is the suite for an unbounded queue.
func Queue(factory func() BlockingQueue) {
	s := queueScenes{factory: func(int) BlockingQueue { return factory() }}
	suite.Declare(suite.Suite{
		Name:     "queue",
		Promises: append([]suite.Promise{queueBasics, fifo, getWaits, putNeverWaits, wakesCalls, suite.Sleeps, spurious}, common()...),
		Scenes: s.all(append(s.spuriousScenes(),
			suite.Scene{Name: "nobody takes", For: putNeverWaits.ID, Play: s.pileUp, Schedules: 2},
			suite.Scene{Name: "three producers", For: fifo.ID, Play: s.mix(0, "PP", "PP", "P", "GGG"), Schedules: 8000},
			suite.Scene{Name: "three consumers", For: scene.Progress, Play: s.mix(0, "GG", "G", "G", "PPPP"), Schedules: 8000},
		)...),
	})
}

// pileUp puts more items than any round number that might pass for unbounded.
func (s queueScenes) pileUp(t *scene.Thread) {
	q := s.open(t, 0, 0)
	t.WaitFor(putNeverWaits.ID, "", t.Go(q.do("P", 10*long)))
}

// queueScenes are the situations that a queue or a buffer must handle.
type queueScenes struct {
	factory func(capacity int) BlockingQueue
	bounded bool // or else New takes no capacity, and Put never waits
}

func (s queueScenes) open(t *scene.Thread, capacity, n int) *watchedQueue {
	q := &watchedQueue{capacity: capacity, n: n, base: 100 * max(n-1, 0)}
	build := func() BlockingQueue { return s.factory(capacity) }
	if s.bounded {
		q.impl = scene.New(t, build, capacity)
	} else {
		q.impl, q.capacity = scene.New(t, build), unbounded
	}
	t.Because(q.state)
	return q
}

// all returns them, with extra ones before the large.
func (s queueScenes) all(extra ...suite.Scene) []suite.Scene {
	return slices.Concat([]suite.Scene{
		{Name: "one item at a time", For: suite.Basics, Play: s.basics},
		{Name: "one thread fills and empties", For: fifo.ID, Play: s.mix(4, "PPPGGPPGGGPG"), Schedules: 20},
		{Name: "any int is an item", For: fifo.ID, Play: s.anyValue, Schedules: 20},
		{Name: "Get comes first", For: getWaits.ID, Play: s.waitingGets(1, 1, 1), Schedules: 300},
		{Name: "two sleep in Get", For: scene.Sleeps, Play: s.waitingGets(2, 2, 1), Schedules: 1000},
		{Name: "a producer and a consumer", For: scene.Progress, Play: s.mix(1, "PP", "GG"), Schedules: 3000},
		{Name: "a newcomer takes the item", For: getWaits.ID, Play: s.barge, Schedules: 2000},
		{Name: "two consumers, one slot", For: scene.Progress, Play: s.mix(1, "G", "G", "PP"), Schedules: 5000},
		{Name: "two consumers, two slots", For: scene.Progress, Play: s.mix(2, "G", "G", "PP"), Schedules: 5000},
		{Name: "two producers, two slots", For: fifo.ID, Play: s.mix(2, "P", "P", "GG"), Schedules: 5000},
		{Name: "two of each, one slot", For: scene.Progress, Play: s.mix(1, "P", "P", "G", "G"), Schedules: 10_000},
		{Name: "the items wrap round", For: fifo.ID, Play: s.mix(2, "PPPP", "GG", "GG"), Schedules: 5000},
		{Name: "three sleep in Get", For: scene.Progress, Play: s.waitingGets(3, 3, 3), Schedules: 2000},
		{Name: "two of each, twice", For: fifo.ID, Play: s.mix(2, "PP", "PP", "GG", "GG"), Schedules: 8000},
		{Name: "everyone puts and gets", For: fifo.ID, Play: s.mix(3, "PGPG", "PGP", "PG"), Schedules: 3000},
	}, extra, []suite.Scene{
		{Name: "two instances", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1500},
		{Name: "many items at once", For: longAndWide.ID, Play: s.deep, Variation: true, Schedules: 2},
		{Name: "forty sleep in Get", For: longAndWide.ID, Play: s.waitingGets(7, wide+2, 7), Variation: true, Schedules: longSchedules},
		{Name: "a long stream", For: longAndWide.ID, Play: s.stream(3, 1, long), Variation: true, Schedules: longSchedules / 2},
		{Name: "forty threads stream", For: longAndWide.ID, Play: s.stream(5, wide/2, 2*long/wide), Variation: true, Schedules: longSchedules / 2},
	})
}

// spuriousScenes are for building blocks whose waits may return for no reason.
func (s queueScenes) spuriousScenes() []suite.Scene {
	return []suite.Scene{
		{Name: "Get wakes for no reason", For: spurious.ID, Play: s.waitingGets(1, 1, 1), Faults: 3, Schedules: 300},
		{Name: "several wake for no reason", For: spurious.ID, Play: s.mix(1, "PP", "P", "GG", "G"), Faults: 2, Schedules: 3000},
	}
}

func (s queueScenes) basics(t *scene.Thread) {
	q := s.open(t, 2, 0)
	q.do("PG", 1)(t)
	t.Wait(t.Go(q.do("P", 1)))
	q.finish(t)
}

// anyValue catches a value that is taken to mean "empty", or is cut short.
func (s queueScenes) anyValue(t *scene.Thread) {
	values := []int{0, -1, 7, 7, math.MinInt, math.MaxInt, 0}
	q := s.open(t, 2*len(values), 0).impl
	t.WaitFor(scene.Own, "no call here has to wait", t.Go(func(t *scene.Thread) {
		for _, v := range values {
			t.Call("Put", func() { q.Put(v) }, v)
		}
		for _, want := range values {
			got := scene.Result(t, "Get", q.Get)
			require.Equal(t, want, got, "Get returns %d, though the oldest item is %d", got, want)
		}
	}))
}

// mix starts a thread for each script.
func (s queueScenes) mix(capacity int, scripts ...string) play {
	return func(t *scene.Thread) {
		q := s.open(t, capacity, 0)
		for _, script := range scripts {
			t.Go(q.do(script, 1))
		}
		q.finish(t)
	}
}

// barge has a thread put an item and ask for it back, while another waits for it.
func (s queueScenes) barge(t *scene.Thread) {
	q := s.open(t, 2, 0)
	t.Go(q.do("G", 1))
	t.Go(q.do("PG", 1))
	t.Eventually(scene.Progress, "", func() bool { return q.delivered == 1 })
	q.put(t)
	q.finish(t)
}

// waitingGets lets consumers block, and then feeds them a batch at a time, twice over.
func (s queueScenes) waitingGets(capacity, consumers, batch int) play {
	return func(t *scene.Thread) {
		q := s.open(t, capacity, 0)
		for range 2 {
			for range consumers {
				t.Go(q.do("G", 1))
			}
			for range consumers / batch {
				t.Settle()
				q.do("P", batch)(t)
				t.Eventually(scene.Progress, "", func() bool { return q.delivered == q.stored })
			}
		}
		q.finish(t)
	}
}

func (s queueScenes) two(t *scene.Thread) {
	first := s.open(t, 1, 1)
	first.put(t)
	second := s.open(t, 2, 2)
	t.Go(second.do("G", 1))
	t.Settle()
	first.get(t)
	t.Go(first.do("G", 1))
	t.Settle()
	if t.Pick(2) == 1 {
		first, second = second, first
	}
	t.Because(first.state)
	first.put(t)
	t.Eventually(scene.Own, "", func() bool { return first.delivered == first.stored })
	t.Because(func() string { return max(first.state(), second.state()) })
	t.Go(first.do("P", min(first.capacity, 2)))
	t.Go(second.do("P", 1+min(second.capacity, 2)))
	first.finish(t)
	second.finish(t)
}

// deep makes the queue grow while its oldest item is not at the start.
func (s queueScenes) deep(t *scene.Thread) {
	q := s.open(t, long+1, 0)
	q.do("PPG", long/2)(t)
	q.do("P", long/2+1)(t)
	q.finish(t)
}

func (s queueScenes) stream(capacity, pairs, items int) play {
	return func(t *scene.Thread) {
		q := s.open(t, capacity, 0)
		for range pairs {
			t.Go(q.do("P", items))
			t.Go(q.do("G", items))
		}
		q.finish(t)
	}
}
