package spec

import (
	"fmt"
	"slices"
	"sync"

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
	suite.Declare(suite.Suite{
		Name: "condition variable",
		Promises: append([]suite.Promise{
			condBasics, condHoldsLock, condNoLoss, condWakesOne, condWakesAll, condForgets, condNoTheft, suite.Sleeps,
		}, common()...),
		Scenes: condScenes{factory}.all(),
	})
}

// condLock is the lock of one or two condition variables.
type condLock struct {
	mutex  scene.Mutex
	holder *scene.Thread
	// lenient is for the basics, which leave it to condHoldsLock who holds the lock.
	lenient bool
}

func (l *condLock) lock(t *scene.Thread) {
	t.Call("l.Lock", l.mutex.Lock)
	l.take(t)
}

func (l *condLock) take(t *scene.Thread) {
	if u := l.holder; u != nil && !l.lenient {
		t.Reportf(condHoldsLock.ID, stress.Invariant, "%s gets l, though %s holds it and has not called Wait", t.Name(), u.Name())
	}
	l.holder = t
}

// expectHeld follows a call. It makes up for a missing lock, so that the scene can go on.
func (l *condLock) expectHeld(t *scene.Thread, method string) {
	if !l.mutex.HeldBy(t) {
		if !l.lenient {
			t.Reportf(condHoldsLock.ID, stress.Invariant, "%s's %s returns without holding l", t.Name(), method)
		}
		t.Call("l.Lock", l.mutex.Lock)
	}
}

func (l *condLock) unlock(t *scene.Thread) {
	l.holder = nil
	t.Call("l.Unlock", l.mutex.Unlock)
}

// watchedCond is a condition variable under test, with what a scene knows of it.
//
// The lock puts all calls in one order, which clock numbers. A Signal may wake any
// waiter, so the scene knows only how many wake-ups are owed, and since when. A Wait
// that returns takes the oldest that came after it began, which leaves the others
// as much choice as any would.
type watchedCond struct {
	impl ConditionVariable
	l    *condLock
	n    int // see label

	clock      int
	waiters    []*scene.Thread // inside Wait, oldest first
	owed       []condCall      // oldest first
	last       condCall        // the latest Signal or Broadcast
	broadcasts int             // that found a waiter
	running    int             // scripts that have not ended
	stray      *condStray
}

// condCall is a call of Signal or Broadcast.
type condCall struct {
	method string
	at     int
}

// condStray is a Wait that returned with no wake-up of its own, while one was owed to
// an earlier waiter. It is a theft if that one then sleeps on, and else one wake-up
// too many. Scripts stop until the scene knows which.
type condStray struct {
	thief   *scene.Thread
	taken   condCall
	promise string
	message string
}

func (c *watchedCond) wait(t *scene.Thread) {
	c.clock++
	began, method := c.clock, label(c.n, "Wait")
	c.waiters = append(c.waiters, t)
	c.l.holder = nil
	t.Call(method, c.impl.Wait)
	c.waiters = slices.DeleteFunc(c.waiters, func(u *scene.Thread) bool { return u == t })
	c.collect(t, began)
	c.l.expectHeld(t, method)
	c.l.take(t)
}

// collect finds the wake-up that ended a Wait.
func (c *watchedCond) collect(t *scene.Thread, began int) {
	i := slices.IndexFunc(c.owed, func(w condCall) bool { return w.at > began })
	if i < 0 {
		if c.stray == nil {
			c.stray = c.describeStray(t, began)
		}
		if len(c.owed) == 0 {
			t.Failf(c.stray.promise, "%s", c.stray.message)
		}
		i = len(c.owed) - 1
		c.stray.taken = c.owed[i]
	}
	c.owed = slices.Delete(c.owed, i, i+1)
}

func (c *watchedCond) describeStray(t *scene.Thread, began int) *condStray {
	promise, though := condForgets.ID, fmt.Sprintf("the last %s came before it began to wait", c.last.method)
	switch {
	case c.last.at == 0:
		though = "there has been no " + label(c.n, "Signal") + " or " + label(c.n, "Broadcast")
	case c.last.at > began:
		promise, though = condWakesOne.ID, "each Signal since it began to wait has already woken another thread"
	}
	return &condStray{thief: t, promise: promise, message: fmt.Sprintf("%s's %s returns, though %s", t.Name(), label(c.n, "Wait"), though)}
}

// asleep counts the waiters that no wake-up is owed to.
func (c *watchedCond) asleep() int { return len(c.waiters) - len(c.owed) }

func (c *watchedCond) signal(t *scene.Thread) {
	c.wake(t, "Signal", c.impl.Signal, min(1, c.asleep()))
}

func (c *watchedCond) broadcast(t *scene.Thread) {
	c.broadcasts += min(1, c.asleep())
	c.wake(t, "Broadcast", c.impl.Broadcast, c.asleep())
}

func (c *watchedCond) wake(t *scene.Thread, method string, f func(), woken int) {
	c.clock++
	method = label(c.n, method)
	c.last = condCall{method, c.clock}
	for range woken {
		c.owed = append(c.owed, c.last)
	}
	t.Call(method, f)
	c.l.expectHeld(t, method)
}

// start starts a thread that takes the lock and makes the calls that a script spells:
// W, S and B for the methods, and a space to release the lock and take it again.
func (c *watchedCond) start(t *scene.Thread, script string) {
	c.running++
	t.Go(func(t *scene.Thread) {
		c.l.lock(t)
		for _, op := range script {
			switch {
			case c.stray != nil:
			case op == 'W':
				c.wait(t)
			case op == 'S':
				c.signal(t)
			case op == 'B':
				c.broadcast(t)
			default:
				c.l.unlock(t)
				c.l.lock(t)
			}
		}
		c.l.unlock(t)
		c.running--
	})
}

// rest waits until every script has ended or rightly waits.
func (c *watchedCond) rest(t *scene.Thread) {
	t.Settle()
	promise := condNoLoss.ID
	if c.broadcasts > 0 {
		promise = condWakesAll.ID
	}
	t.Because(c.state)
	t.Eventually(promise, "", func() bool { return c.stray != nil || len(c.owed) == 0 && c.running == len(c.waiters) })
	if s := c.stray; s != nil {
		t.Failf(condNoTheft.ID, "%s's Wait takes the wake-up of a %s that came before it began to wait, so %s sleeps on",
			s.thief.Name(), s.taken.method, c.waiters[0].Name())
	}
}

// drain signals the waiters that are left, one at a time.
func (c *watchedCond) drain(t *scene.Thread) {
	for c.rest(t); c.running > 0; c.rest(t) {
		c.start(t, "S")
	}
}

func (c *watchedCond) state() string {
	switch {
	case c.l.holder != nil && c.l.holder.Calling() != "":
		return c.l.holder.Name() + "'s " + c.l.holder.Calling() + " has nothing to wait for"
	case len(c.owed) > 0 && c.asleep() > 0:
		return fmt.Sprintf("%s should have woken %s", c.owed[0].method, count(len(c.owed), "more waiter"))
	case len(c.owed) > 0:
		return c.owed[0].method + " was called after Wait had released l"
	case len(c.waiters) > 0:
		return "Wait must release l"
	}
	return ""
}
