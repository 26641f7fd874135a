package priority

import (
	"iter"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/scene"
)

// everyShape is every use of one lock by so many threads, in every order of priorities: each
// call, and each moment at which a middle thread wants the processor, is a choice of the search.
type everyShape struct {
	*family
	threads int
}

func (x everyShape) Bytes() []byte                   { return nil }
func (x everyShape) Needs(judge.Scene) []string      { return nil }
func (x everyShape) Simpler() iter.Seq[judge.Client] { return func(func(judge.Client) bool) {} }

func (x everyShape) Play(main *scene.Thread) {
	s := main.Scheduler()
	w := &world{shape: shape{family: x.family, steps: []step{{}}}, main: main}
	w.makeLocks()
	l, ending := w.locks[0], false
	if s.Trail() != nil {
		s.Shows(func(walk *fingerprint.Walk) {
			walk.Bools(ending)
			w.show(walk, l)
		})
	}
	var all []*scene.Thread
	for i, own := range x.pickPriorities(main) {
		if i > 0 && own > w.threads[i-1].own {
			all = append(all, w.lurk(own-1))
		}
		u := &thread{own: own, idle: true}
		u.Thread = main.GoAs(w.nameFor(own), func(*scene.Thread) { w.roam(u, l) })
		u.Scheduler().SetPriority(own)
		u.offer()
		w.threads, all = append(w.threads, u), append(all, u.Thread)
	}
	for w.judge(); ; w.judge() {
		if s.Stirring() {
			s.Unprovable() // who has blocked beside a spinner is seen on one schedule only
		}
		if !s.Admit() {
			break
		}
	}
	if slices.ContainsFunc(w.threads, (*thread).engaged) || !main.Closes() && len(s.Goroutines()) == 0 {
		main.Conclude()
	}
	ending = true
	s.Coast(true)
	for _, t := range all {
		t.Scheduler().Dismiss()
	}
	main.Wait()
	s.Coast(false)
}

// pickPriorities lets the search choose which threads are equal. They come lowest first.
func (x everyShape) pickPriorities(main *scene.Thread) []int {
	ranks := make([]int, x.threads)
	for i := 1; i < len(ranks); i++ {
		ranks[i] = ranks[i-1] + 1 - main.Pick(2)
	}
	top := max(1, ranks[len(ranks)-1])
	for i := range ranks {
		ranks[i] = ranks[i] * highest / top
	}
	return ranks
}

func (u *thread) engaged() bool { return !u.idle || len(u.holds) > 0 }

func (w *world) show(walk *fingerprint.Walk, l *lock) {
	fingerprint.Value(walk, &l.impl)
	fingerprint.Pointer(walk, &l.data)
	walk.Later(func() {
		walk.Set(len(w.threads), func(i int) {
			u := w.threads[i]
			if walk.Ints(u.own, len(u.holds)); u.engaged() {
				fingerprint.Pointer(walk, u.Scheduler())
				walk.Bools(u.wants, u.blocked)
			}
		})
	})
}

// offer has u wait to unlock, which counts as no call, or to lock.
func (u *thread) offer() {
	t := u.Scheduler()
	if t.Offer(len(u.holds), 1-len(u.holds)); t.Trail() != nil {
		t.Trail().Ints(u.own)
	}
}

func (w *world) roam(u *thread, l *lock) {
	t := u.Scheduler()
	for t.Await() >= 0 {
		if u.idle = false; len(u.holds) == 0 {
			w.lock(u, l)
		} else {
			w.unlock(u, l)
		}
		if len(u.holds) > 0 && !t.Interrupts() {
			w.unlock(u, l) // it keeps the processor, so it cannot wait
		}
		if u.idle = true; len(u.holds) == 0 {
			t.Forget()
		}
		u.offer()
	}
}

// lurk starts a middle thread that may take the processor whenever its priority lets it.
func (w *world) lurk(priority int) *scene.Thread {
	middle := w.main.GoAs("middle", func(t *scene.Thread) {
		for s := t.Scheduler(); s.Await() >= 0; s.Offer(1, 0) {
			if w.checkInversion(t, priority); s.Trail() != nil {
				s.Trail().Cut(fingerprint.Mark{})
			}
		}
	})
	middle.Scheduler().SetPriority(priority)
	middle.Scheduler().Offer(1, 0)
	return middle
}
