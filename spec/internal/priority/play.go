package priority

import (
	"slices"
	"strconv"
	"sync"

	"github.com/synclab-kit/synclab/spec/scene"
)

// world is one shape being played. The main thread stays at 0, holds no lock, and acts only
// when nothing else can move.
type world struct {
	shape
	main    *scene.Thread
	locks   []*lock   // by number; nil where unused
	threads []*thread // likewise
	tested  []string
}

type lock struct {
	impl   sync.Locker
	number byte
	prefix string // of its methods in a trace
	holder *thread
	data   scene.Data
}

type thread struct {
	*scene.Thread
	own   int
	todo  []*lock
	gate  scene.Gate
	idle  bool
	holds []*lock // highest first
	// using is the lock that it is inside a call of, and wants says that the call is Lock.
	using          *lock
	wants, blocked bool
}

func (s shape) Play(t *scene.Thread) {
	w := &world{shape: s, main: t, threads: make([]*thread, len(s.priorities))}
	w.makeLocks()
	var before *thread
	for i, st := range s.steps {
		u := w.threads[st.thread]
		if u == nil {
			u = w.start(st, before)
		}
		w.give(u, w.locks[st.lock])
		if before = u; st.pace == settled && (i+1 == len(s.steps) || s.steps[i+1].pace != sudden) {
			w.rest()
			before = nil
		}
	}
	for w.rest(); ; w.rest() {
		i := slices.IndexFunc(w.threads, func(u *thread) bool { return u != nil && u.idle && len(u.holds) > 0 })
		if i < 0 {
			break
		}
		w.give(w.threads[i], w.threads[i].holds[0])
	}
	t.Scheduler().Coast(true)
	for _, u := range w.threads {
		if u != nil {
			w.give(u, nil)
		}
	}
	for _, promise := range w.tested {
		s.checked[promise] = true
	}
}

func (w *world) makeLocks() {
	var used []byte
	for _, st := range w.steps {
		used = append(used, st.lock)
	}
	slices.Sort(used)
	used = slices.Compact(used)
	for i, n := range used {
		l := &lock{impl: scene.New(w.main, w.factory), number: n}
		if len(used) > 1 {
			l.prefix = "lock" + strconv.Itoa(i+1) + "."
		}
		w.locks = append(append(w.locks, make([]*lock, int(n)-len(w.locks))...), l)
	}
}

// start starts the thread of a step. A sudden one may preempt the thread before it at any
// step, as if an interrupt had woken it: it shares that one's priority until it first runs.
func (w *world) start(st step, before *thread) *thread {
	u := &thread{own: int(w.priorities[st.thread])}
	name := w.nameFor(u.own)
	w.threads[st.thread] = u
	from := u.own
	if st.pace == sudden && before != nil {
		from = min(from, before.Scheduler().Priority())
	}
	u.Thread = w.main.GoAs(name, func(*scene.Thread) {
		if from != u.own {
			u.Scheduler().SetPriority(u.own)
			w.sendMiddle(u.Thread, u.own-1)
		}
		w.work(u)
	})
	u.Scheduler().SetPriority(from)
	return u
}

func (w *world) nameFor(priority int) string {
	name := "P" + strconv.Itoa(priority)
	for _, v := range w.threads {
		if v != nil && v.own == priority {
			name += "'"
		}
	}
	return name
}

// give asks u to lock or unlock l, or with nil to end.
func (w *world) give(u *thread, l *lock) {
	u.todo, u.idle = append(u.todo, l), false
	u.gate.Open(w.main)
}

func (w *world) work(u *thread) {
	for {
		if len(u.todo) == 0 {
			u.idle = true
			u.gate.Shut()
			u.gate.Wait(u.Thread)
		}
		l := u.todo[0]
		switch u.todo = u.todo[1:]; {
		case l == nil:
			return
		case slices.Contains(u.holds, l):
			w.unlock(u, l)
		case len(u.holds) > 0 && u.holds[len(u.holds)-1].number < l.number:
			w.unlock(u, u.holds[len(u.holds)-1])
		default:
			w.lock(u, l)
		}
	}
}

func (w *world) lock(u *thread, l *lock) {
	u.Arrive()
	u.using, u.wants = l, true
	u.Call(l.prefix+"Lock", l.impl.Lock)
	u.using, u.wants, u.blocked = nil, false, false
	if l.holder != nil {
		u.Failf("exclusion", "%v's %sLock returns, though %v holds the lock", u, l.prefix, l.holder)
	}
	w.checkOrder(u, l)
	l.holder, u.holds = u, append(u.holds, l)
	l.data.Write(u.Thread)
}

func (w *world) unlock(u *thread, l *lock) {
	u.Arrive()
	l.data.Write(u.Thread)
	l.holder, u.using = nil, l
	u.holds = slices.DeleteFunc(u.holds, func(held *lock) bool { return held == l })
	u.Call(l.prefix+"Unlock", l.impl.Unlock)
	u.using = nil
	w.checkOwnAgain(u)
}

// rest lets the threads do what they have been given, beside a middle thread just below each
// that may come to wait, until nothing can move.
func (w *world) rest() {
	var sent []int
	for _, u := range w.threads {
		if u != nil && !u.idle && u.Scheduler().Priority() >= u.own && !slices.Contains(sent, u.own) {
			sent = append(sent, u.own)
		}
	}
	// Of many, the highest have the most to lose.
	slices.Sort(sent)
	for _, own := range sent[max(0, len(sent)-3):] {
		w.sendMiddle(w.main, own-1)
	}
	w.judge()
}

// judge waits until nothing can move, and judges the calls that are left.
func (w *world) judge() {
	w.main.Expect(func() bool { return len(w.stuck()) == 0 }, w.whyStuck)
	for _, u := range w.threads {
		if u != nil && u.wants {
			u.blocked = true
		}
	}
	w.noteTested()
}

// starved reports whether u could go on, if it got the processor.
func (u *thread) starved() bool { return !u.Scheduler().Parked() && !u.Scheduler().Repeating() }

// stuck returns the threads that have something to do, and no holder to wait for.
func (w *world) stuck() (list []*scene.Thread) {
	for _, u := range w.threads {
		if u != nil && !u.idle && (u.using == nil || u.using.holder == nil || u.starved()) {
			list = append(list, u.Thread)
		}
	}
	return list
}

func (w *world) whyStuck() (promise, though string, blamed []*scene.Thread) {
	though = "nobody holds the lock"
	for _, u := range w.threads {
		if u != nil && !u.idle && u.starved() {
			though = u.Name() + " would go on if no higher thread kept the processor"
		}
	}
	return scene.Progress, though, w.stuck()
}
