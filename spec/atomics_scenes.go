package spec

import (
	"math"
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

// Atomics is the suite for atomic operations built from load-linked and store-conditional.
func Atomics(factory func() AtomicWord) {
	s := wordScenes{factory}
	type ops = []wordOp
	const top = math.MaxUint32
	suite.Declare(suite.Suite{
		Name:  "atomic operations",
		Spins: true,
		Promises: append([]suite.Promise{
			wordBasics, wordSets, wordSwaps, wordCompares, wordAdds, wordMixes, wordRetries, suite.Progress,
		}, common()...),
		Scenes: slices.Concat(
			[]suite.Scene{{Name: "Swap, then Load", For: suite.Basics, Play: s.basics}},
			s.operation(wordSets, ops{wordSet, wordSet, wordSwap(6), wordSet, wordSwap(top), wordSet},
				wordSet, wordSet, wordSet),
			s.operation(wordSwaps, ops{wordSwap(0), wordSwap(top), wordSwap(top), wordSwap(1 << 31), wordSwap(0)},
				wordSwap(1), wordSwap(2), wordSwap(0)),
			s.operation(wordCompares, ops{wordCAS(1, 2), wordCAS(0, 2), wordCAS(0, 2), wordCAS(2, 2), wordCAS(2, top), wordCAS(top, 0)},
				wordCAS(0, 1), wordCAS(0, 2), wordCAS(1, 0)),
			s.operation(wordAdds, ops{wordAdd(1), wordAdd(5), wordAdd(0), wordAdd(top), wordAdd(top - 5), wordAdd(3)},
				wordAdd(1), wordAdd(2), wordAdd(4)),
			[]suite.Scene{
				{Name: "a store leaves the value as it was", For: wordCompares.ID, Play: s.mix(wordCompares, ops{wordCAS(0, 1)}, ops{wordCAS(0, 0), wordCAS(0, 0)}), Schedules: 1000},
				{Name: "any two operations", For: wordMixes.ID, Play: s.pairs(1), Schedules: 6000},
				{Name: "one operation meets any two", For: wordMixes.ID, Play: s.pairs(2), Schedules: 20_000},
				{Name: "three threads mix", For: scene.Progress, Play: s.mix(wordMixes,
					ops{wordAdd(2), wordCAS(1, 5)}, ops{wordSet, wordLoad}, ops{wordSwap(0), wordAdd(1)}), Schedules: 6000},
				{Name: "stores fail in a mix", For: wordRetries.ID, Play: s.pairs(1), Faults: 2, Schedules: 6000},
				{Name: "two words", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1500},
				{Name: "three threads add for long", For: longAndWide.ID, Play: s.count(3, long/2), Variation: true, Schedules: longSchedules},
				{Name: "forty threads add", For: longAndWide.ID, Play: s.count(wide+1, long/wide), Variation: true, Schedules: longSchedules},
				{Name: "forty threads swap", For: longAndWide.ID, Play: s.trade, Variation: true, Schedules: longSchedules},
				{Name: "forty threads compare and swap", For: longAndWide.ID, Play: s.climb, Variation: true, Schedules: longSchedules / 2},
			}),
	})
}

// wordScenes are the situations that an atomic word must handle.
type wordScenes struct{ factory func() AtomicWord }

func (s wordScenes) open(t *scene.Thread, n int) *watchedWord {
	return &watchedWord{impl: scene.New(t, s.factory), n: n}
}

func (s wordScenes) basics(t *scene.Thread) {
	w := s.open(t, 0)
	v := w.expect(t, suite.Basics, 0, wordSwap(7))
	t.Go(func(t *scene.Thread) { w.expect(t, suite.Basics, v, wordSwap(3)) })
}

// operation returns the scenes of one operation: a script for a lone thread, and three
// calls that race. Keeping the others out of them keeps one mistake to one spec.
func (s wordScenes) operation(p suite.Promise, script []wordOp, a, b, c wordOp) []suite.Scene {
	type ops = []wordOp
	name := wordMethods[a.kind]
	return []suite.Scene{
		{Name: name + " alone", For: p.ID, Play: s.alone(p, script...), Schedules: 20},
		{Name: name + " in two threads", For: p.ID, Play: s.mix(p, ops{a}, ops{b}), Schedules: 500},
		{Name: name + " in three threads", For: p.ID, Play: s.mix(p, ops{a, wordLoad}, ops{b, c}, ops{c, a}), Schedules: 3000},
		{Name: name + " fails a few times", For: wordRetries.ID, Play: s.alone(p, a), Faults: 4, Schedules: 50},
		{Name: name + " fails now and then", For: wordRetries.ID, Play: s.alone(p, script...), Faults: 2, Schedules: 200},
		{Name: name + " fails again and again", For: wordRetries.ID, Play: s.unlucky(p, a), Schedules: 1, Exact: true},
	}
}

func (s wordScenes) alone(p suite.Promise, script ...wordOp) play {
	return func(t *scene.Thread) {
		w, v := s.open(t, 0), uint32(0)
		for _, o := range script {
			promise := p.ID
			if o.kind == swapKind {
				promise = wordSwaps.ID // it also sets the stage for other operations
			}
			v = w.expect(t, promise, v, o)
		}
	}
}

// unlucky catches a call that gives up after so many tries.
func (s wordScenes) unlucky(p suite.Promise, o wordOp) play {
	return func(t *scene.Thread) {
		w := s.open(t, 0)
		u := t.Go(func(t *scene.Thread) { w.expect(t, p.ID, 0, o) })
		u.Scheduler().ForceFaults(long)
		if t.Scheduler().Settle(stress.LongPatience); !u.Done() {
			t.FailNow() // with no verdict: a pause that doubles at each failure is legal
		}
	}
}

// mix starts a thread for each script.
func (s wordScenes) mix(p suite.Promise, scripts ...[]wordOp) play {
	return func(t *scene.Thread) {
		w := s.open(t, 0)
		for _, script := range scripts {
			t.Go(w.do(script...))
		}
		w.finish(t, p.ID)
	}
}

// pairs has any one operation race with any so many. Among them they change the word,
// leave it as it is, and change it back.
func (s wordScenes) pairs(others int) play {
	menu := []wordOp{wordSet, wordSwap(2), wordCAS(0, 3), wordAdd(2), wordSwap(0), wordLoad}
	return func(t *scene.Thread) {
		script := make([]wordOp, 1+others)
		for i := range script {
			script[i] = menu[t.Pick(len(menu))]
		}
		s.mix(wordMixes, script[:1], script[1:])(t)
	}
}

func (s wordScenes) two(t *scene.Thread) {
	first := s.open(t, 1)
	first.do(wordSwap(5))(t)
	second := s.open(t, 2)
	t.Go(first.do(wordAdd(1), wordCAS(6, 9), wordSet))
	t.Go(second.do(wordSet, wordSwap(3), wordCAS(3, 4), wordAdd(1)))
	first.finish(t, wordMixes.ID)
	second.finish(t, wordMixes.ID)
}

func (s wordScenes) count(threads, times int) play {
	return func(t *scene.Thread) {
		w, seen := s.open(t, 0), make([]bool, threads*times+1)
		for range threads {
			t.Go(func(t *scene.Thread) {
				for range times {
					v := w.call(t, wordAdd(1))
					if v == 0 || v >= uint32(len(seen)) || seen[v] {
						t.Failf(wordAdds.ID, "%s's Add(1) returns %d, though %d such calls must return each of 1 to %[3]d once", t.Name(), v, threads*times)
					}
					seen[v] = true
				}
			})
		}
		w.expectTotal(t, wordAdds, threads*times)
	}
}

// trade has each thread swap the token that it has for the one in the word.
func (s wordScenes) trade(t *scene.Thread) {
	w, tokens := s.open(t, 0), make([]uint32, wide+2)
	for i := 1; i < len(tokens); i++ {
		tokens[i] = uint32(i)
		t.Go(func(t *scene.Thread) {
			for range long / wide {
				tokens[i] = w.call(t, wordSwap(tokens[i]))
			}
		})
	}
	t.Wait()
	tokens[0] = w.call(t, wordLoad)
	for i := range tokens {
		if !slices.Contains(tokens, uint32(i)) {
			t.Failf(wordSwaps.ID, "the value %d is lost: it was in the word, but no Swap returned it and it is no longer there", i)
		}
	}
}

// climb has each thread try to raise the word by one, and counts the successes.
func (s wordScenes) climb(t *scene.Thread) {
	w, raised := s.open(t, 0), 0
	for range wide + 1 {
		t.Go(func(t *scene.Thread) {
			for range long / wide {
				v := w.call(t, wordLoad)
				if w.call(t, wordCAS(v, v+1)) == 1 {
					raised++
				}
			}
		})
	}
	t.Wait()
	w.expectTotal(t, wordCompares, raised)
}

func (w *watchedWord) expectTotal(t *scene.Thread, p suite.Promise, total int) {
	t.Wait()
	if got := w.call(t, wordLoad); got != uint32(total) {
		t.Failf(p.ID, "Load returns %d after %d calls have each raised the word by 1", got, total)
	}
}
