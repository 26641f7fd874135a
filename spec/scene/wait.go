package scene

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/stress"
)

// Settle waits until nothing else can move, and charges a call that waits by
// spinning to Sleeps. Only the main thread may call it, or the other waits.
//
// On real goroutines it is only a short pause. So after it, assert what must not
// have happened; Eventually is for what must.
func (t *Thread) Settle() {
	if t.inner == nil {
		t.stage.native.settle()
		return
	}
	t.settle(t.stage.patience)
	t.checkSleep()
}

const maxRestless = 32

func (t *Thread) settle(patience int) {
	if t != t.stage.main {
		panic("scene: only the main thread may wait for the others")
	}
	s := t.stage
	// A goroutine that ticks in the background never comes to rest. A long scene cannot
	// afford to find that out anew each time, so it waits in full only for a caller.
	if s.restless > maxRestless && patience == stress.Patience {
		t.inner.Settle(spinPatience)
		if !slices.ContainsFunc(s.threads, func(u *Thread) bool { return u.call != "" && u.inner.Repeating() }) {
			return
		}
	}
	for t.inner.Settle(patience) && t.inner.Disturb() {
		t.inner.Yield()
	}
	if t.inner.Stirring() {
		s.restless++
	}
}

func (t *Thread) checkSleep() {
	if t.stage.patience < stress.Patience {
		return
	}
	var waiter *Thread
	for _, u := range t.stage.threads {
		if u.call == "" {
			continue
		}
		if waiter = u; u.inner.Spinning() {
			t.reportSpin(u.inner, fmt.Sprintf("%s has to wait in %s, but keeps looping instead of sleeping", u.name, u.call))
			return
		}
	}
	if waiter == nil {
		return
	}
	for _, g := range t.inner.Goroutines() {
		if g.Burning() {
			t.reportSpin(g, fmt.Sprintf("while %s waits in %s, %s keeps looping instead of sleeping", waiter.name, waiter.call, g.Name()))
			return
		}
	}
}

func (t *Thread) reportSpin(spinner *stress.Thread, message string) {
	t.stage.patience = spinPatience // it will not sleep, so there is no need to wait and see again
	t.inner.Report(stress.Finding{Promise: Sleeps, Kind: stress.BusyWait, Message: message, Site: spinner.Place()})
}

// Eventually waits until nothing else can move, and then requires ok. If that
// fails, the calls under way are stuck, and promise is broken. though completes
// "A sleeps in P, though ...". blamed, if given, are the threads that must move.
func (t *Thread) Eventually(promise, though string, ok func() bool, blamed ...*Thread) {
	if t.inner == nil {
		t.stage.native.await(promise, ok)
		return
	}
	t.Expect(ok, func() (string, string, []*Thread) { return promise, though, blamed })
}

// Expect is Eventually for a failure that can be described only once it has happened.
func (t *Thread) Expect(ok func() bool, why func() (promise, though string, blamed []*Thread)) {
	if t.inner == nil {
		t.stage.native.await(Progress, ok)
		return
	}
	// A spinner that is in a pause needs longer, and watching for long is slow.
	for patience := t.stage.patience; ; patience = min(16*patience, stress.LongPatience) {
		if t.settle(patience); ok() {
			break
		}
		if patience == stress.LongPatience {
			t.stuck(why())
		}
	}
	t.checkSleep()
}

// Wait waits for the given threads to end, or for all. If they cannot, Progress is
// broken. What they did happens before it returns. A scene ends with a Wait for all.
func (t *Thread) Wait(threads ...*Thread) { t.WaitFor(Progress, "", threads...) }

// WaitFor is Wait for another promise. though is as for Eventually.
func (t *Thread) WaitFor(promise, though string, threads ...*Thread) {
	s := t.stage
	if len(threads) == 0 {
		// Threads may start others meanwhile.
		for n := 0; n < len(s.threads); {
			n = len(s.threads)
			t.WaitFor(promise, though, s.threads...)
		}
		return
	}
	if t.inner == nil {
		s.native.await(promise, func() bool { return allDone(threads) })
		return
	}
	if !allDone(threads) {
		s.awaited = threads
		t.inner.Settle(stress.LongPatience)
		s.awaited = nil
		if !allDone(threads) {
			t.stuck(promise, though, threads)
		}
	}
	for _, u := range threads {
		if u.done {
			t.inner.Follow(u.inner)
		}
	}
}

func allDone(threads []*Thread) bool {
	return !slices.ContainsFunc(threads, func(u *Thread) bool { return !u.done && (u.inner == nil || !u.inner.Frozen()) })
}

// Because says how to describe the state should Wait find threads stuck. f
// completes "A sleeps in Lock, though ...", or returns "".
func (t *Thread) Because(f func() string) {
	if t.stage.because = f; t.inner != nil {
		t.inner.Because(f)
	}
}

func (t *Thread) stuck(promise, though string, blamed []*Thread) {
	var inside []*stress.Thread
	for _, group := range [][]*Thread{blamed, t.stage.threads} {
		for _, u := range group {
			if !u.done && !u.inner.Frozen() && (u.call != "" || !u.inner.Parked()) {
				inside = append(inside, u.inner)
			}
		}
		if len(inside) > 0 {
			break
		}
	}
	if though == "" && t.stage.because != nil && t.tracing() {
		though = t.stage.because()
	}
	if len(inside) == 0 {
		t.Failf(promise, "nothing more happens, though %s", cmp.Or(though, "the scene expects it"))
	}
	f := t.inner.Stuck(promise, inside...)
	switch {
	case though != "":
		f.Message += ", though " + though
	case f.Kind == stress.Deadlock:
		f.Message += ", and no thread is left that can move"
	default:
		f.Message += ", and nothing will ever change"
	}
	t.inner.Fail(f)
}

// Gate holds threads until it is opened, and orders no memory. The zero Gate is shut.
type Gate struct {
	open    bool
	waiting []*Thread
}

// Wait returns once the gate is open.
func (g *Gate) Wait(t *Thread) {
	if g.open {
		return
	}
	t.gated = true
	g.waiting = append(g.waiting, t)
	if t.inner == nil {
		t.stage.native.changed() // main may be waiting for t to come here
		t.stage.native.sleepUntil(func() bool { return g.open })
	} else {
		t.inner.Park("at a gate")
	}
}

// Shut closes the gate again.
func (g *Gate) Shut() { g.open = false }

// Open lets all threads pass, now and until Shut.
func (g *Gate) Open(t *Thread) {
	g.open = true
	for _, u := range g.waiting {
		u.gated = false
		if t.inner != nil {
			t.inner.Unpark(u.inner)
		}
	}
	g.waiting = g.waiting[:0]
	if t.inner == nil {
		t.stage.native.changed()
	}
}
