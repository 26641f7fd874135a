package stress

import "slices"

// overdue is how often a latch may be taken ahead of a waiter. Go's Mutex, too, goes
// straight to a waiter that has been passed over for long, so none starves there.
const overdue = 64

// Latch is a lock that any contender may win, but that passes none over for ever.
type Latch struct {
	// Holder is nil while the latch is free. Set it to nil to release.
	Holder *Thread

	taken int
}

// Lock is a step that can be taken only while l is free. It takes l.
func (t *Thread) Lock(l *Latch) {
	t.Contend(nil)
	t.countStep()
	t.since = l.taken
	if t.credit && l.Holder == nil {
		t.latch = l
		t.spendCredit()
		t.latch = nil
	} else {
		t.await(l)
	}
	// If l has a holder now, it has been handed to t.
	for l.Holder == nil && t.giveWay(l) {
		t.await(l)
	}
	t.credit = false
	l.Holder = t
	l.taken++
	if t.run.program.Open && !slices.ContainsFunc(t.run.active, func(u *Thread) bool { return u.latch == l }) {
		l.taken = 0 // to reflect.DeepEqual, a used mutex must look like a new one
	}
}

func (t *Thread) await(l *Latch) {
	t.latch = l
	t.reschedule(preempting)
	t.latch = nil
}

// giveWay now and then hands l to its longest waiter, if that one is overdue.
func (t *Thread) giveWay(l *Latch) bool {
	if l.taken%overdue != 0 || l.taken == 0 {
		return false
	}
	oldest := t
	for _, u := range t.run.active {
		if u.latch == l && u.since < oldest.since {
			oldest = u
		}
	}
	if oldest == t || l.taken-oldest.since < overdue {
		return false
	}
	l.Holder, oldest.latch, t.run.unprovable = oldest, nil, true
	return true
}
