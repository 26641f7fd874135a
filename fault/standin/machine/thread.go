package machine

import (
	"github.com/synclab-kit/synclab/fault/standin/atomic"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// Thread stands in for machine.Thread.
type Thread struct {
	rank   fingerprint.Rank
	thread *stress.Thread `trace:"thread"`
	asleep bool           // in Sleep, rather than in any other wait
}

var (
	handles model.Pool[Thread]
	byID    = stress.Local[[]*Thread]{
		Reset: func(s *[]*Thread) { *s = (*s)[:0] },
		Show:  func(*[]*Thread, *fingerprint.Walk) {}, // a handle is shown by whatever leads to it
	}
)

// Current returns the calling thread. It is no step, since nobody can observe it.
func Current() *Thread {
	t := stress.Current()
	known := byID.Get(t)
	for len(*known) <= t.ID() {
		*known = append(*known, nil)
	}
	handle := &(*known)[t.ID()]
	if *handle == nil {
		*handle = handles.Get(t)
		**handle = Thread{rank: fingerprint.Rank(t.ID()), thread: t}
	}
	return *handle
}

// Sleep sleeps until a Ready.
func Sleep() { sleep(model.Step(), "Sleep()") }

// SleepAndRelease stores 0 in guard and sleeps, as one step.
func SleepAndRelease(guard *atomic.Uint32) {
	t := model.Step()
	model.Store(t, plain(guard), 0)
	sleep(t, "SleepAndRelease()")
}

func sleep(t *stress.Thread, op string) {
	Current().asleep = true
	trace.Sleeps(t, t, op)
	t.Park("for a Ready")
	trace.Resumes(t, t, op, true)
}

// Ready wakes u, and is lost if u is not asleep.
func Ready(u *Thread) {
	t := model.Step()
	if u == nil {
		panic("machine.Ready: the thread is nil")
	}
	if !u.asleep {
		if t.Tracing() {
			trace.Act(t, stress.Signals, u.thread, "Ready()", "is lost: "+u.thread.Name()+" is not asleep")
		}
		return
	}
	u.asleep = false
	t.Precede(u.thread)
	t.Unpark(u.thread)
	trace.Act(t, stress.Signals, u.thread, "Ready()", "")
}

// Priority returns the priority that u runs at.
func (u *Thread) Priority() int {
	t := model.Step()
	p := u.thread.Priority()
	trace.Result(t, "Priority()", p)
	return p
}

// SetPriority changes the priority that u runs at.
func (u *Thread) SetPriority(priority int) {
	t := model.Step()
	u.thread.SetPriority(priority)
	if t.Tracing() {
		t.Log("SetPriority()", "puts "+u.thread.Name()+" at "+t.Describe(priority))
	}
}

// processor is what a trace has a thread hold while its interrupts are off.
var processor byte

// DisableInterrupts turns interrupts off, and reports whether they were on.
func DisableInterrupts() (wereOn bool) {
	t := model.Step()
	trace.Act(t, stress.Acquires, &processor, "DisableInterrupts()", "")
	return t.SetInterrupts(false)
}

// EnableInterrupts turns interrupts on.
func EnableInterrupts() {
	t := model.Step()
	trace.Act(t, stress.Releases, &processor, "EnableInterrupts()", "")
	t.SetInterrupts(true)
}

// RestoreInterrupts turns interrupts on or off.
func RestoreInterrupts(on bool) {
	t := model.Step()
	if on {
		trace.Act(t, stress.Releases, &processor, "RestoreInterrupts()", "turns them on")
	} else {
		trace.Log(t, "RestoreInterrupts()", "leaves them off")
	}
	t.SetInterrupts(on)
}
