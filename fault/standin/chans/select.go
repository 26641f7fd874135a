package chans

import (
	"slices"
	"strconv"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Case is one communication of a select: a *Sending or a *Receiving.
type Case interface {
	// ready reports whether perform can complete now.
	ready(t *stress.Thread) bool
	perform(t *stress.Thread)
	// queue identifies where the case would wait; nil for the nil channel.
	queue() unsafe.Pointer
	enqueue(w waiter)
	dequeue()
	// resume runs on the parked thread, after another completed the case for it.
	resume()
}

// sleeper is a thread parked on one or more cases.
type sleeper struct {
	thread *stress.Thread
	cases  []Case
	chosen int
}

// waiter ties a queued case to its sleeper.
type waiter struct {
	sleeper *sleeper
	index   int
}

// wake picks this case, withdraws all of the sleeper's cases, and returns its thread.
func (w waiter) wake(t *stress.Thread) *stress.Thread {
	s := w.sleeper
	s.chosen = w.index
	saw(s.thread, s.chosen)
	for _, c := range s.cases {
		c.dequeue()
	}
	t.Unpark(s.thread)
	return s.thread
}

var sleepers model.Pool[sleeper]

// park sleeps until another thread completes one of the cases, and returns its index.
func park(t *stress.Thread, why string, cases []Case) int {
	s := sleepers.Get(t)
	*s = sleeper{thread: t, cases: append(s.cases[:0], cases...)}
	// Of two cases on one channel either may be served, so the order is a choice.
	first := 0
	if sharesAQueue(cases) {
		first = t.Choose(len(cases))
	}
	for i := range cases {
		i = (first + i) % len(cases)
		cases[i].enqueue(waiter{s, i})
	}
	t.Park(why)
	return s.chosen
}

func sharesAQueue(cases []Case) bool {
	for i, c := range cases {
		for _, earlier := range cases[:i] {
			if c.queue() != nil && c.queue() == earlier.queue() {
				return true
			}
		}
	}
	return false
}

// Select runs a select statement, and returns the index of the case that it
// took, or -1 for default. Any ready case may be taken.
func Select(hasDefault bool, cases ...Case) int {
	t := model.Step()
	var room [8]int
	ready := room[:0]
	for i, c := range cases {
		if c.ready(t) {
			ready = append(ready, i)
		}
	}
	var chosen int
	switch {
	case len(ready) > 0:
		chosen = ready[t.Choose(len(ready))]
		saw(t, chosen)
		cases[chosen].perform(t)
	case hasDefault:
		saw(t, -1)
		trace.Log(t, "select", "takes default")
		return -1
	default:
		trace.Sleeps(t, t, "select")
		chosen = park(t, "in a select", cases)
		cases[chosen].resume()
	}
	if t.Tracing() {
		t.Log("select", "takes case "+strconv.Itoa(chosen+1))
	}
	return chosen
}

// Sending is a case that sends.
type Sending[T any] struct {
	waiter
	channel *channel[T]
	value   T
	refused bool // the channel was closed while it waited
}

// SendCase is case c <- v.
func SendCase[T any](c chan<- T, v T) *Sending[T] {
	return &Sending[T]{channel: stateOf[T](stress.Current(), unsafe.Pointer(&c), cap(c)), value: v}
}

func (s *Sending[T]) ready(t *stress.Thread) bool {
	s.channel.noteSend(t)
	return s.channel.canSend()
}

func (s *Sending[T]) perform(t *stress.Thread) { s.channel.send(t, s.value) }

func (s *Sending[T]) queue() unsafe.Pointer {
	if s.channel == nil {
		return nil
	}
	return unsafe.Pointer(&s.channel.senders)
}

func (s *Sending[T]) enqueue(w waiter) {
	if s.waiter = w; s.channel != nil {
		s.channel.senders = append(s.channel.senders, s)
	}
}

func (s *Sending[T]) dequeue() {
	if s.channel != nil {
		s.channel.senders = without(s.channel.senders, s)
	}
}

func (s *Sending[T]) resume() {
	if s.refused {
		panic(errSendOnClosed)
	}
}

// Receiving is a case that receives. Once Select has taken it, its fields are
// the results.
type Receiving[T any] struct {
	Value T
	OK    bool

	waiter
	channel *channel[T]
}

// RecvCase is case <-c.
func RecvCase[T any](c <-chan T) *Receiving[T] {
	return &Receiving[T]{channel: stateOf[T](stress.Current(), unsafe.Pointer(&c), cap(c))}
}

func (r *Receiving[T]) ready(t *stress.Thread) bool { return r.channel.canReceive(t) }

func (r *Receiving[T]) perform(t *stress.Thread) { r.Value, r.OK = r.channel.receive(t) }

func (r *Receiving[T]) queue() unsafe.Pointer {
	if r.channel == nil {
		return nil
	}
	return unsafe.Pointer(&r.channel.receivers)
}

func (r *Receiving[T]) enqueue(w waiter) {
	if r.waiter = w; r.channel != nil {
		r.channel.receivers = append(r.channel.receivers, r)
		r.channel.watch(w.sleeper.thread)
		r.channel.tellSource(w.sleeper.thread, true)
	}
}

func (r *Receiving[T]) dequeue() {
	if c := r.channel; c != nil {
		if c.receivers = without(c.receivers, r); len(c.receivers) == 0 {
			c.tellSource(stress.Current(), false)
		}
	}
}

func (*Receiving[T]) resume() {}

func without[T comparable](queue []T, x T) []T {
	i := slices.Index(queue, x)
	return slices.Delete(queue, i, i+1)
}
