package priority

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// waiters returns the threads that have blocked on a lock.
func (w *world) waiters(l *lock) (list []*thread) {
	for _, u := range w.threads {
		if u != nil && u.blocked && u.using == l {
			list = append(list, u)
		}
	}
	return list
}

// patron returns the highest of u and those that wait for it, through any chain.
func (w *world) patron(u *thread) *thread {
	best := u
	for _, l := range u.holds {
		for _, v := range w.waiters(l) {
			if p := w.patron(v); p.own > best.own {
				best = p
			}
		}
	}
	return best
}

// checkOrder follows a Lock. A thread that holds another lock may count as high as it likes.
func (w *world) checkOrder(u *thread, l *lock) {
	if len(u.holds) > 0 {
		return
	}
	for _, v := range w.waiters(l) {
		switch p := w.patron(v); {
		case v.own > u.own:
			u.Reportf(HighestFirst, stress.Invariant, "%v (priority %d) gets the lock while %v (priority %d) waits for it", u, u.own, v, v.own)
		case p.own > u.own:
			u.Reportf(Chains, stress.Invariant, "%v (priority %d) gets the lock ahead of %v, though %v (priority %d) waits for %[3]v", u, u.own, v, p, p.own)
		}
	}
}

// checkOwnAgain follows an Unlock. What a thread is left at ranks it the next time that it waits.
func (w *world) checkOwnAgain(u *thread) {
	if now := u.Scheduler().Priority(); len(u.holds) == 0 && now != u.own {
		u.Reportf(HighestFirst, stress.Invariant, "%v (priority %d) is left at priority %d after it has released every lock", u, u.own, now)
		u.Scheduler().SetPriority(u.own) // or other promises would be blamed for this one
	}
}

// sendMiddle starts a thread that needs no lock. Once it has the processor it could keep it for
// ever, so it must not get it while a higher thread waits for a lower one that can run.
func (w *world) sendMiddle(t *scene.Thread, priority int) {
	if !slices.ContainsFunc(w.threads, func(u *thread) bool { return u != nil && u.own < priority }) {
		return
	}
	t.GoAs("middle", func(t *scene.Thread) { w.checkInversion(t, priority) }).Scheduler().SetPriority(priority)
}

// checkInversion follows a middle thread's getting the processor.
func (w *world) checkInversion(t *scene.Thread, priority int) {
	for _, high := range w.threads {
		if high == nil || !high.wants || high.own <= priority {
			continue
		}
		if low, links := w.awaited(high); low != nil && low.own < priority && !low.idle {
			t.Note("takes the processor")
			t.Reportf([]string{NoInversion, Chains}[min(links, 2)-1], stress.Invariant,
				"middle (priority %d) runs while %v (%d) waits in Lock, because %v, which must go on first, is left at priority %d",
				priority, high, high.own, low, low.Scheduler().Priority())
		}
	}
}

// awaited returns the thread that u waits for if that one can run, and through how many locks.
func (w *world) awaited(u *thread) (low *thread, links int) {
	// Code that pauses on purpose leaves the processor free, and may not have queued yet.
	pausing := u.Scheduler().TimerPending()
	for ; u.wants && u.Scheduler().Parked() && (u.blocked || !pausing); u = low {
		links++
		if low = u.using.holder; low == nil {
			// The lock is changing hands.
			i := slices.IndexFunc(w.threads, func(v *thread) bool { return v != nil && v.using == u.using && !v.Scheduler().Parked() })
			if i < 0 || pausing {
				return nil, 0
			}
			return w.threads[i], links
		}
		if !low.Scheduler().Parked() {
			return low, links
		}
	}
	return nil, 0
}

// noteTested notes the promises that the threads which have blocked put to the test.
func (w *world) noteTested() {
	note := func(promise string, tested bool) {
		if tested && !slices.Contains(w.tested, promise) {
			w.tested = append(w.tested, promise)
		}
	}
	for _, u := range w.threads {
		if u == nil || !u.blocked || u.using.holder == nil || u.own <= u.using.holder.own+1 {
			continue
		}
		holder := u.using.holder
		note(NoInversion, true)
		note(Chains, holder.blocked && holder.using.holder != nil && u.own > holder.using.holder.own+1)
		note(HighestFirst, slices.ContainsFunc(w.waiters(u.using), func(v *thread) bool { return v.own < u.own }))
	}
}
