package spec

import (
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

// HoareMonitor lets one thread in at a time, and has conditions numbered from 0.
// Exit, Wait and Signal are called by the thread that is inside. Whoever gets the
// monitor sees what was written inside it before.
type HoareMonitor interface {
	// Enter returns once the caller is inside.
	Enter()
	// Exit leaves. Suspended signallers go before newcomers.
	Exit()
	// Wait leaves as Exit does, and returns when a Signal on c hands the monitor back.
	Wait(c int)
	// Signal hands the monitor straight to one waiter on c, and suspends the caller.
	// With no waiter it does nothing.
	Signal(c int)
}

var (
	hoareBasics     = suite.Promise{ID: suite.Basics, Name: "keeps a second thread out, and makes Wait wait for a Signal"}
	hoareHandOver   = suite.Promise{ID: "hand-over", Name: "hands the monitor straight to the waiter on Signal"}
	hoareSignallers = suite.Promise{ID: "signallers-first", Name: "lets suspended signallers go before newcomers"}
	hoareWaits      = suite.Promise{ID: "waits-for-signal", Name: "ends each Wait only with a later Signal on its own condition"}
)

// Hoare is the suite for a monitor with Hoare's semantics.
func Hoare(factory func(conds int) HoareMonitor) {
	suite.Declare(suite.Suite{
		Name: "Hoare monitor",
		Promises: append([]suite.Promise{
			hoareBasics, exclusion, hoareHandOver, hoareSignallers, hoareWaits, suite.Progress, suite.Sleeps,
		}, common()...),
		Scenes: hoareScenes{factory}.all(),
	})
}

// watchedMonitor is a monitor under test, with what a scene knows of it. It assumes
// no order among newcomers, among the waiters of a condition, or among signallers.
type watchedMonitor struct {
	impl HoareMonitor
	n    int // see label
	// lenient is for the basics, which leave it to other promises who goes next.
	lenient bool

	inside    *scene.Thread
	waiting   []int           // by condition: waiters that no Signal has chosen
	owed      []int           // the conditions whose chosen waiter has yet to return
	suspended []*scene.Thread // inside a Signal that found a waiter
	running   int             // scripts that have not ended
	data      scene.Data
}

// take notes that a call has given t the monitor.
func (m *watchedMonitor) take(t *scene.Thread, method string) {
	if u := m.inside; u != nil {
		detail := ""
		if u.Calling() != "" {
			detail = ", in a Signal that has no waiter to hand it to"
		}
		t.Failf(exclusion.ID, "%s's %s returns while %s is inside the monitor%s", t.Name(), label(m.n, method), u.Name(), detail)
	}
	m.inside = t
	m.data.Write(t)
	switch {
	case m.lenient || method == "Wait":
	case len(m.owed) > 0:
		t.Reportf(hoareHandOver.ID, stress.Invariant, "%s's %s returns before the waiter that Signal(%d) woke has had the monitor",
			t.Name(), label(m.n, method), m.owed[0])
	case method == "Enter" && len(m.suspended) > 0:
		t.Reportf(hoareSignallers.ID, stress.Invariant, "%s's %s returns while %s is still suspended in Signal",
			t.Name(), label(m.n, method), m.suspended[0].Name())
	}
}

// leave notes that the next call of t gives up the monitor.
func (m *watchedMonitor) leave(t *scene.Thread) {
	t.Arrive()
	m.data.Write(t)
	m.inside = nil
}

func (m *watchedMonitor) enter(t *scene.Thread) {
	t.Call(label(m.n, "Enter"), m.impl.Enter)
	m.take(t, "Enter")
}

func (m *watchedMonitor) exit(t *scene.Thread) {
	m.leave(t)
	t.Call(label(m.n, "Exit"), m.impl.Exit)
}

func (m *watchedMonitor) wait(t *scene.Thread, c int) {
	m.leave(t)
	m.waiting[c]++
	t.Call(label(m.n, "Wait"), func() { m.impl.Wait(c) }, c)
	i := slices.Index(m.owed, c)
	if i < 0 {
		t.Failf(hoareWaits.ID, "%s's %s(%d) returns, though there has been no %s(%d) for it since it began to wait",
			t.Name(), label(m.n, "Wait"), c, label(m.n, "Signal"), c)
	}
	m.owed = slices.Delete(m.owed, i, i+1)
	m.take(t, "Wait")
}

func (m *watchedMonitor) signal(t *scene.Thread, c int) {
	call := func() { m.impl.Signal(c) }
	if m.waiting[c] == 0 {
		t.Call(label(m.n, "Signal"), call, c)
		return
	}
	m.leave(t)
	m.waiting[c]--
	m.owed, m.suspended = append(m.owed, c), append(m.suspended, t)
	t.Call(label(m.n, "Signal"), call, c)
	m.suspended = slices.DeleteFunc(m.suspended, func(u *scene.Thread) bool { return u == t })
	m.take(t, "Signal")
}

// hoareStep is something that a thread does inside the monitor.
type hoareStep func(m *watchedMonitor, t *scene.Thread)

// hoareScript is what one thread does between its Enter and its Exit.
type hoareScript []hoareStep

func hoareWait(c int) hoareStep {
	return func(m *watchedMonitor, t *scene.Thread) { m.wait(t, c) }
}

func hoareSignal(c int) hoareStep {
	return func(m *watchedMonitor, t *scene.Thread) { m.signal(t, c) }
}

func hoareComeBack(m *watchedMonitor, t *scene.Thread) {
	m.exit(t)
	m.enter(t)
}

func hoareStay(until *scene.Gate) hoareStep {
	return func(_ *watchedMonitor, t *scene.Thread) { until.Wait(t) }
}

// start starts a thread that enters, takes the steps, and exits.
func (m *watchedMonitor) start(t *scene.Thread, steps ...hoareStep) {
	m.running++
	t.Go(func(t *scene.Thread) {
		m.enter(t)
		for _, step := range steps {
			step(m, t)
		}
		m.exit(t)
		m.running--
	})
}

// rest waits until every script has ended or rightly waits on a condition.
func (m *watchedMonitor) rest(t *scene.Thread) {
	t.Because(m.state)
	t.Eventually(scene.Progress, "", func() bool {
		waiters := 0
		for _, n := range m.waiting {
			waiters += n
		}
		return m.running == waiters
	})
}

// drain signals the waiters that are left, one at a time and last condition first.
func (m *watchedMonitor) drain(t *scene.Thread) {
	for m.rest(t); m.running > 0; m.rest(t) {
		c := len(m.waiting) - 1
		for m.waiting[c] == 0 {
			c--
		}
		m.start(t, hoareSignal(c))
	}
}

func (m *watchedMonitor) state() string {
	switch {
	case len(m.owed) > 0:
		return fmt.Sprintf("Signal(%d) should have handed the monitor to a waiter", m.owed[0])
	case m.inside == nil:
		return "nobody is inside the " + [...]string{"monitor", "first monitor", "second monitor"}[m.n]
	case m.inside.Calling() != "":
		return "a Signal with no waiter must do nothing"
	}
	return ""
}
