package stress

import (
	"cmp"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// What the scheduler itself puts on a trail, so that it tells where its thread is.
const (
	stepMark = -1<<30 + iota
	parkMark
	goMark
	endMark
	accessMark
)

// Trail returns what stands in for the stack of t in a search for a proof, and otherwise nil.
func (t *Thread) Trail() *fingerprint.Trail {
	if t.run.proving {
		return &t.trail
	}
	return nil
}

// Matching reports whether states are compared in this scenario, or would be but for a replay.
func (t *Thread) Matching() bool { return t.run.scenario.Calls > 0 }

// Shows adds to the state of this schedule what f shows, such as a package variable.
func (t *Thread) Shows(f func(w *fingerprint.Walk)) { t.run.roots = append(t.run.roots, f) }

// Show gives t the next number. Threads are alike, so that is all that tells them apart.
func (t *Thread) Show(*fingerprint.Walk) {
	v := &t.run.view
	t.shown = v.serial
	v.threads = append(v.threads, t)
}

// Show leaves out how often l has been taken, which matters only to a waiter that is overdue.
func (l *Latch) Show(w *fingerprint.Walk) { fingerprint.Pointer(w, l.Holder) }

// view is the means to take a fingerprint.
type view struct {
	walk    fingerprint.Walk
	serial  uint64
	threads []*Thread // by number
	done    int       // how many of them have been described
	rest    []*Thread
	// twins are idle threads that nothing tells from an earlier one.
	twins []*Thread
	knowledge
}

// fingerprint sums up all that the future of the schedule depends on, but for its budgets. It
// reports whether it could.
func (r *run) fingerprint() (sum fingerprint.Sum, ok bool) {
	v := &r.view
	w := &v.walk
	w.Reset()
	v.serial++
	v.threads, v.done, v.twins = v.threads[:0], 0, v.twins[:0]
	if r.hidden {
		return sum, false
	}
	w.Bools(r.ranked)
	w.Meet(r.processor(), 1)
	fingerprint.Pointer(w, r.threads[0])
	for _, show := range r.roots {
		show(w)
	}
	r.showClock(w)
	r.showThreads(func(t *Thread) bool { return t.state != idling })
	w.Resume()
	v.describe()
	named := len(v.threads)
	r.showThreads(func(*Thread) bool { return true })
	w.Resume()
	if !w.Opaque {
		r.showKnowledge()
		v.findTwins(v.threads[named:])
	}
	r.work += 8 + w.Work
	return w.Sum, !w.Opaque
}

// showThreads shows the threads that nothing has pointed to, in an order that seldom depends on their ids.
func (r *run) showThreads(which func(*Thread) bool) {
	v := &r.view
	v.describe()
	v.rest = v.rest[:0]
	for _, t := range r.threads {
		if t.shown != v.serial && which(t) && t != r.ticker && (t.state != done || !t.background) {
			v.rest = append(v.rest, t)
		}
	}
	slices.SortStableFunc(v.rest, func(a, b *Thread) int { return cmp.Compare(a.sum()[0], b.sum()[0]) })
	for _, t := range v.rest {
		fingerprint.Pointer(&v.walk, t)
		v.describe()
	}
}

// describe shows each thread that has got a number, and all that it can reach.
func (v *view) describe() {
	w := &v.walk
	for w.Finish(); v.done < len(v.threads); w.Finish() {
		t := v.threads[v.done]
		v.done++
		w.Join(t.sum())
		if t.state != done {
			w.Trail(&t.trail)
			fingerprint.Pointer(w, t.latch)
		}
	}
}

func (t *Thread) sum() (s fingerprint.Sum) {
	if s.Ints(int(t.state), t.priority); t.offer.count == nil {
		s.Ints(t.offer.free, t.offer.paid)
	}
	s.Bools(t.background, t.masked, t == t.run.owner, t.call != "", t.light, t.light && t.woken, t.state == active && t.credit)
	if t.state != done {
		s.Join(t.trail.Sum)
	}
	return s
}

func (v *view) findTwins(idle []*Thread) {
	for i, t := range idle {
		if slices.ContainsFunc(idle[:i], func(u *Thread) bool { return u.sum() == t.sum() && u.knows == t.knows }) {
			v.twins = append(v.twins, t)
		}
	}
}
