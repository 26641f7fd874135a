// Package chans stands in for channel operations and select.
//
// A channel keeps its Go type and serves only as an identity, so cap, ==, nil,
// conversions and directions need no help. Its contents and its waiters live in
// a table that lasts for one schedule. Waiters are served in order, and a thread
// is a waiter only once it has parked.
package chans

import (
	"reflect"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// misuse is a runtime.Error, as what a real channel panics with is.
type misuse string

func (m misuse) Error() string { return string(m) }
func (misuse) RuntimeError()   {}

const (
	errSendOnClosed  misuse = "send on closed channel"
	errCloseOfClosed misuse = "close of closed channel"
	errCloseOfNil    misuse = "close of nil channel"
)

// Send is c <- v.
func Send[T any](c chan<- T, v T) {
	t := model.Step()
	state := stateOf[T](t, unsafe.Pointer(&c), cap(c))
	state.noteSend(t)
	if state.canSend() {
		state.send(t, v)
		trace.Act(t, stress.Releases, state, "send", "")
		return
	}
	trace.Sleeps(t, state, "send")
	s := &Sending[T]{channel: state, value: v}
	park(t, "to send", []Case{s})
	s.resume()
	trace.Resumes(t, state, "send", true)
}

// noteSend lets the race detector see a send, or an offer to send in a select.
func (c *channel[T]) noteSend(t *stress.Thread) {
	if c != nil {
		c.offered = true
		t.AtomicRead(unsafe.Pointer(&c.open), 1)
	}
}

// Recv is <-c.
func Recv[T any](c <-chan T) T {
	v, _ := Recv2(c)
	return v
}

// Recv2 is v, ok := <-c.
func Recv2[T any](c <-chan T) (v T, ok bool) {
	t := model.Step()
	state := stateOf[T](t, unsafe.Pointer(&c), cap(c))
	if state.canReceive(t) {
		v, ok = state.receive(t)
	} else {
		trace.Sleeps(t, state, "receive")
		r := &Receiving[T]{channel: state}
		park(t, "to receive", []Case{r})
		v, ok = r.Value, r.OK
	}
	if ok {
		trace.Result(t, "receive", v)
	} else {
		trace.Log(t, "receive", "finds it closed")
	}
	return v, ok
}

// Close is close(c).
func Close[T any](c chan<- T) {
	t := model.Step()
	state := stateOf[T](t, unsafe.Pointer(&c), cap(c))
	if state == nil {
		panic(errCloseOfNil)
	}
	if !state.closed {
		t.Write(unsafe.Pointer(&state.open), 1, t.Site()) // may be preempted
	}
	if state.closed {
		panic(errCloseOfClosed)
	}
	state.close(t)
	trace.Act(t, stress.Releases, state, "close", "")
}

// Len is len(c). It is a step, but orders nothing.
func Len(c any) int { return LenAt(reflect.ValueOf(c).UnsafePointer()) }

// LenAt is Len for the channel that reflect has at p.
func LenAt(p unsafe.Pointer) int {
	t := model.Step()
	n := 0
	if state := channels.Get(t).states[p]; state != nil {
		n = state.length()
	}
	saw(t, n)
	trace.Result(t, "len", n)
	return n
}

// Shut closes c as part of a step that t has already taken.
func Shut[T any](t *stress.Thread, c chan T) { stateOf[T](t, unsafe.Pointer(&c), cap(c)).close(t) }
