package spec

import (
	"math"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Stack is the suite for a lock-free stack.
func Stack(factory func() ConcurrentStack) {
	s := stackScenes{factory}
	atomic, free := stackLinearizable.ID, stackLockFree.ID
	suite.Declare(suite.Suite{
		Name:     "lock-free stack",
		Spins:    true,
		Promises: append([]suite.Promise{stackBasics, stackOrder, stackLinearizable, suite.Progress, stackLockFree}, common()...),
		Scenes: []suite.Scene{
			{Name: "one item at a time", For: suite.Basics, Play: s.basics},
			{Name: "one thread fills and empties", For: stackOrder.ID, Play: s.alone("-+++--++----+-", 1), Schedules: 20},
			{Name: "any int is an item", For: stackOrder.ID, Play: s.anyValue, Schedules: 20},
			{Name: "two push", For: atomic, Play: s.mix("", "+", "+"), Schedules: 1000},
			{Name: "two pop", For: atomic, Play: s.mix("++", "-", "-"), Schedules: 1000},
			{Name: "two want the last item", For: scene.Progress, Play: s.mix("+", "-", "-"), Schedules: 1000},
			{Name: "Push meets Pop", For: atomic, Play: s.mix("+", "+", "-"), Schedules: 1000},
			{Name: "Pop meets an empty stack", For: atomic, Play: s.mix("", "++", "--"), Schedules: 2000},
			// The top changes and changes back, whichever spare node a Push takes.
			{Name: "a Pop is overtaken", For: atomic, Play: s.mix("++", "-", "--+"), Schedules: 2000},
			{Name: "a Pop is overtaken by more", For: atomic, Play: s.mix("+++", "-", "--++-+"), Schedules: 3000},
			{Name: "a Pop is overtaken by a refill", For: atomic, Play: s.mix("++", "-", "-++"), Schedules: 2000},
			{Name: "a Push is overtaken", For: atomic, Play: s.mix("+++--", "+", "++--+-"), Schedules: 3000},
			{Name: "both push and pop", For: atomic, Play: s.mix("+", "+-+-", "-+-+"), Schedules: 5000},
			{Name: "three push and pop", For: scene.Progress, Play: s.mix("", "+-", "+-", "+-"), Schedules: 8000},
			{Name: "three pop and push", For: atomic, Play: s.mix("++", "-+", "-+", "--+"), Schedules: 8000},
			{Name: "four threads", For: atomic, Play: s.mix("+", "++", "--", "+-+", "-+-"), Schedules: 5000},
			{Name: "a Push freezes", For: free, Play: s.freeze("", "+"), Variation: true, Exact: true, Schedules: 400},
			{Name: "a Pop freezes", For: free, Play: s.freeze("+", "--"), Variation: true, Exact: true, Schedules: 400},
			{Name: "one of two freezes", For: free, Play: s.freeze("+", "+-", "-+"), Variation: true, Exact: true, Schedules: 6000},
			{Name: "one of three freezes", For: free, Play: s.freeze("++", "++", "--", "-+"), Variation: true, Exact: true, Schedules: 4000},
			{Name: "two stacks", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 2000},
			{Name: "many items at once", For: longAndWide.ID, Play: s.alone("++-", long), Variation: true, Schedules: 2},
			{Name: "three threads go on for long", For: longAndWide.ID, Play: s.crowd(3, "++--", long/8), Variation: true, Schedules: longSchedules},
			{Name: "forty threads push and pop", For: longAndWide.ID, Play: s.crowd(wide+1, "++-", long/wide/2), Variation: true, Schedules: longSchedules},
		},
	})
}

// stackScenes are the situations that a stack must handle.
type stackScenes struct{ factory func() ConcurrentStack }

func (s stackScenes) open(t *scene.Thread, promise suite.Promise, n int) *watchedStack {
	return &watchedStack{impl: scene.New(t, s.factory), promise: promise.ID, n: n, base: 100 * max(n-1, 0)}
}

func (s stackScenes) basics(t *scene.Thread) {
	w := s.open(t, stackBasics, 0)
	w.do("+-", 1)(t)
	t.Wait(t.Go(w.push))
	w.pop(t)
}

func (s stackScenes) alone(script string, times int) play {
	return func(t *scene.Thread) {
		w := s.open(t, stackOrder, 0)
		w.do(script, times)(t)
		w.finish(t)
	}
}

// anyValue catches a value that is taken to mean "empty", or is cut short.
func (s stackScenes) anyValue(t *scene.Thread) {
	values := []int{0, -1, 7, 7, math.MinInt, math.MaxInt, 0}
	w := s.open(t, stackOrder, 0).impl
	for _, v := range values {
		t.Call("Push", func() { w.Push(v) }, v)
	}
	for i := range values {
		want := values[len(values)-1-i]
		if got, ok := scene.Results(t, "Pop", w.Pop); !ok || got != want {
			t.Failf(stackOrder.ID, "Pop returns %d, %t, though the newest item is %d", got, ok, want)
		}
	}
}

// mix plays one script, and then starts a thread for each of the others.
func (s stackScenes) mix(first string, scripts ...string) play {
	return func(t *scene.Thread) {
		w := s.open(t, stackLinearizable, 0)
		w.do(first, 1)(t)
		for _, script := range scripts {
			t.Go(w.do(script, 1))
		}
		w.finish(t)
	}
}

// freeze is mix in which any one thread may stop for ever. A last thread then fills and
// empties the stack, so that it meets whatever the frozen one left behind.
func (s stackScenes) freeze(first string, scripts ...string) play {
	return func(t *scene.Thread) {
		w := s.open(t, stackLinearizable, 0)
		w.do(first, 1)(t)
		candidates := t.Scheduler().Goroutines()
		for _, script := range scripts {
			candidates = append(candidates, t.Go(w.do(script, 1)).Scheduler())
		}
		for _, u := range candidates {
			u.MayFreeze()
		}
		t.Because(func() string {
			for _, u := range append(candidates, t.Scheduler().Goroutines()...) {
				if u.Frozen() {
					return "it must finish even while " + u.Waiting()
				}
			}
			return ""
		})
		t.Wait()
		t.Go(func(t *scene.Thread) {
			w.do("-+", 1)(t)
			for more := true; more; {
				more = w.pop(t)
			}
		})
	}
}

func (s stackScenes) two(t *scene.Thread) {
	first := s.open(t, stackLinearizable, 1)
	first.push(t)
	second := s.open(t, stackLinearizable, 2)
	second.do("-+", 1)(t)
	t.Go(first.do("-++", 1))
	t.Go(second.do("+--", 1))
	t.Go(func(t *scene.Thread) {
		first.pop(t)
		second.push(t)
	})
	first.finish(t)
	second.finish(t)
}

func (s stackScenes) crowd(threads int, script string, times int) play {
	return func(t *scene.Thread) {
		w := s.open(t, stackLinearizable, 0)
		for range threads {
			t.Go(w.do(script, times))
		}
		w.finish(t)
	}
}
