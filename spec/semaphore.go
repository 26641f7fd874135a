package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// CountingSemaphore hands out permits. It starts with n, and has no upper bound.
type CountingSemaphore interface {
	// P takes a permit, waiting until there is one. It sees what was written before
	// the V that gave it.
	P()
	// V adds a permit, and never waits.
	V()
}

var (
	semaphoreBasics = suite.Promise{ID: suite.Basics, Name: "gives out its permits, then waits for a V"}
	permits         = suite.Promise{ID: "permits", Name: "never gives out more permits than it has"}
	keepsEveryV     = suite.Promise{ID: "keeps-every-v", Name: "remembers every V, also above the starting count"}
	wakesWaiters    = suite.Promise{ID: scene.Progress, Name: "lets no waiter sleep while a permit is free"}
)

// Semaphore is the suite for a counting semaphore.
func Semaphore(factory func(n int) CountingSemaphore) {
	s := semaphoreScenes{factory}
	suite.Declare(suite.Suite{Name: "semaphore", Promises: s.promises(), Scenes: s.all()})
}

// watchedSemaphore is a semaphore under test, with what a scene knows of it.
type watchedSemaphore struct {
	impl  CountingSemaphore
	n     int // see label
	start int
	given int // calls of V begun
	taken int // calls of P returned
}

func (w *watchedSemaphore) p(t *scene.Thread) {
	t.Call(label(w.n, "P"), w.impl.P)
	if w.taken++; w.taken > w.start+w.given {
		t.Failf(permits.ID, "%s's P returns with no permit left: that makes %s taken, from New(%d) and %s of V",
			t.Name(), count(w.taken, "permit"), w.start, count(w.given, "call"))
	}
}

func (w *watchedSemaphore) v(t *scene.Thread) {
	t.Arrive()
	w.given++
	t.Call(label(w.n, "V"), w.impl.V)
}

// do returns a thread's body that makes the calls that a script such as "PV" spells.
func (w *watchedSemaphore) do(script string, times int) play {
	return func(t *scene.Thread) {
		for range times {
			for i, op := range script {
				if op == 'V' {
					w.v(t)
					continue
				}
				if w.p(t); i+1 < len(script) && script[i+1] == 'V' {
					t.Yield()
				}
			}
		}
	}
}

func (w *watchedSemaphore) state() string {
	if free := w.start + w.given - w.taken; free > 0 {
		return "the semaphore should have " + count(free, "free permit")
	}
	return ""
}

// expectTaken waits until n calls of P have returned.
func (w *watchedSemaphore) expectTaken(t *scene.Thread, promise string, n int) {
	t.Eventually(promise, "", func() bool { return w.taken >= n })
}

// expectEmpty checks that no permit has been made up.
func (w *watchedSemaphore) expectEmpty(t *scene.Thread) {
	t.Go(w.do("P", w.start+w.given-w.taken+1))
	w.expectTaken(t, scene.Progress, w.start+w.given)
	t.Settle()
	w.v(t)
}
