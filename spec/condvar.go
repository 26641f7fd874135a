package spec

import (
	"io"
	"sync"

	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

// ConditionVariable is a Mesa condition variable on the lock l that it was made
// with. Every method is called, and returns, with l held.
type ConditionVariable interface {
	// Wait releases l and sleeps as one step. Once woken, it takes l again.
	Wait()
	// Signal wakes exactly one of the threads that are waiting. With none it does nothing.
	Signal()
	// Broadcast wakes all the threads that are waiting, and no later one.
	Broadcast()
}

var (
	condBasics    = suite.Promise{ID: suite.Basics, Name: "makes Wait release the lock and wait for a Signal"}
	condHoldsLock = suite.Promise{ID: "holds-lock", Name: "gives up the lock only while Wait waits"}
	condNoLoss    = suite.Promise{ID: scene.Progress, Name: "loses no Signal once Wait has released the lock"}
	condWakesOne  = suite.Promise{ID: "signal-wakes-one", Name: "wakes no more than one waiter for each Signal"}
	condWakesAll  = suite.Promise{ID: "broadcast", Name: "wakes every waiter on Broadcast"}
	condForgets   = suite.Promise{ID: "not-remembered", Name: "keeps no wake-up for a later Wait"}
	condNoTheft   = suite.Promise{ID: "no-stolen-wakeup", Name: "lets no later waiter take another's wake-up"}
)

// CondVar is the suite for a condition variable.
func CondVar(factory func(l sync.Locker) ConditionVariable) {
	alone, pair := condModel(factory, 1), condModel(factory, 2)
	alone.Panics = condNoLoss.ID
	s := alone.Suite("condition variable", promises(condBasics, condHoldsLock, condNoLoss, condWakesOne, condWakesAll, condForgets, condNoTheft, suite.Sleeps)...)
	// The two instances of a model have a lock each, and these share one.
	for _, sc := range pair.Suite("", condBasics, suite.TwoInstances).Scenes[1:] {
		if !sc.Variation && !sc.Clients.Proves() {
			sc.Name, sc.Variation, sc.Schedules = sc.Name+", on one lock", true, 400
			s.Scenes = append(s.Scenes, sc)
		}
	}
	suite.Declare(s)
}

// conditions are one or two condition variables under test, with their lock.
type conditions interface {
	lock() *scene.Mutex
	at(i int) ConditionVariable
}

type condGroup struct {
	l    scene.Mutex
	each []ConditionVariable
}

func (g *condGroup) lock() *scene.Mutex         { return &g.l }
func (g *condGroup) at(i int) ConditionVariable { return g.each[i] }

// closingGroup is a condGroup whose members have Close.
type closingGroup struct{ *condGroup }

func (g closingGroup) Close() {
	for _, v := range g.each {
		closer(v)()
	}
}

func closer(v ConditionVariable) func() {
	switch c := v.(type) {
	case interface{ Close() }:
		return c.Close
	case io.Closer:
		return func() { _ = c.Close() }
	}
	return nil
}

func newConditions(factory func(l sync.Locker) ConditionVariable, n int) conditions {
	g := new(condGroup)
	for range n {
		g.each = append(g.each, factory(&g.l))
	}
	if closer(g.each[0]) != nil {
		return closingGroup{g}
	}
	return g
}

type condState struct {
	holder *scene.Thread
	each   [2]condition
}

// condition has its waiters and the wake-ups that are owed, in the order in which they came.
// A Signal may wake any waiter, so a Wait that returns takes the first wake-up after it, which
// leaves the others as much choice as any would.
type condition struct {
	line   model.List // wakeUp, or for a waiter how many calls came before it
	asleep int        // waiters that no wake-up is owed to
	calls  int        // of Signal and Broadcast
	// signalled and broadcast say that one of each has found a waiter.
	signalled, broadcast bool
}

const wakeUp = -1

// Which of its wake-ups went astray cannot always be told.
var (
	condStolen = model.Either(condNoTheft.ID, condForgets.ID, condWakesOne.ID)
	condExtra  = model.Either(condWakesOne.ID, condForgets.ID)
	condLost   = model.Either(condNoLoss.ID, condWakesAll.ID)
)

func condModel(factory func(l sync.Locker) ConditionVariable, n int) model.Model[conditions, condState] {
	var which []model.Arg
	if n > 1 {
		which = append(which, model.Range(func(int) (int, int) { return 0, n - 1 }))
	}
	method := func(name string, f func(ConditionVariable), begin, end func(*condState, *call)) model.Op[conditions, condState] {
		return model.Op[conditions, condState]{
			Name: name, Args: which, Within: "l.Lock", Begin: begin, End: end,
			Call: func(v conditions, c *call) { f(v.at(c.Arg)) },
		}
	}
	neverWaits := func(_ *condState, c *call) { c.Must(true, scene.Progress, "it has nothing to wait for") }
	return model.Model[conditions, condState]{
		New:    func() conditions { return newConditions(factory, n) },
		Basics: "A.Wait B.Signal", Returned: expectHeld,
		Ops: []model.Op[conditions, condState]{
			method("Wait", ConditionVariable.Wait, (*condState).wait, (*condState).wake),
			method("Signal", ConditionVariable.Signal, (*condState).signal, neverWaits),
			method("Broadcast", ConditionVariable.Broadcast, (*condState).broadcast, neverWaits),
			{Name: "l.Lock", Undo: "l.Unlock", Own: true, Call: func(v conditions, _ *call) { v.lock().Lock() }, End: (*condState).take},
			{Name: "l.Unlock", Call: func(v conditions, _ *call) { v.lock().Unlock() }, Begin: func(s *condState, _ *call) { s.holder = nil }},
		},
	}
}

func (s *condState) take(c *call) {
	c.WaitWhile(s.holder != nil, condHoldsLock.ID, "%v holds l and has not called Wait", s.holder)
	c.Must(true, scene.Progress, "Wait must release l")
	s.holder = c.Thread
}

func (s *condState) signal(c *call) {
	v := &s.each[c.Arg]
	if v.calls++; v.asleep > 0 {
		v.line.Add(wakeUp)
		v.asleep, v.signalled = v.asleep-1, true
	}
}

func (s *condState) broadcast(c *call) {
	v := &s.each[c.Arg]
	for v.calls++; v.asleep > 0; v.asleep-- {
		v.line.Add(wakeUp)
		v.broadcast = true
	}
}

func (s *condState) wait(c *call) {
	v := &s.each[c.Arg]
	v.line.Add(v.calls)
	s.holder, v.asleep, c.Mark = nil, v.asleep+1, v.calls
}

func (s *condState) wake(c *call) {
	v := &s.each[c.Arg]
	me, owed := v.line.Index(c.Mark), v.line.Len() > v.asleep
	own := me
	for own < v.line.Len() && v.line.At(own) != wakeUp {
		own++
	}
	none := own == v.line.Len()
	c.WaitWhile(none && owed, condStolen, "the only wake-up was given before it began to wait, and is another thread's")
	c.WaitWhile(none && v.calls > c.Mark, condExtra, "each Signal since it began to wait has already woken another thread")
	c.WaitWhile(none, condForgets.ID, "no Signal or Broadcast has come since it began to wait")
	c.Must(!v.broadcast, condNoLoss.ID, "Signal was called after it had released l")
	c.Must(!v.signalled, condWakesAll.ID, "Broadcast was called after it had released l")
	c.Must(true, condLost, "a Signal or Broadcast should have woken it")
	v.line.Take(own)
	v.line.Take(me)
	s.take(c)
}

// expectHeld makes up for a missing lock, so that the run can go on.
func expectHeld(v conditions, c *call) {
	if t := c.Thread; c.Name != "New" && c.Name != "l.Unlock" && !v.lock().HeldBy(t) {
		t.Reportf(condHoldsLock.ID, stress.Invariant, "%v's %s returns without holding l", t, c.Name)
		t.Call("l.Lock", v.lock().Lock)
	}
}
