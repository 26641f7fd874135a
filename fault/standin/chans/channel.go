package chans

import (
	"slices"
	"unsafe"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// channel is the state of one channel. The nil channel has a nil state, and is
// never ready.
type channel[T any] struct {
	capacity  int
	buffer    []T
	senders   []*Sending[T] // parked, oldest first
	receivers []*Receiving[T]
	closed    bool

	// The k-th send and the k-th receive use slot k mod capacity. Each is ordered
	// after the slot's last user, which gives both of Go's rules for buffers.
	slots          []*byte
	sent, received int
	// A send reads open and a close writes it, so that the two race unless they
	// are ordered, as under Go's race detector.
	open    byte
	offered bool // a send has

	real    chan T
	watched bool

	source Source // of a timer's channel
	poller Poller
}

// untyped is a channel of any type.
type untyped interface {
	length() int
	show(w *fingerprint.Walk)
}

// table has the channels that a schedule has used.
type table struct {
	states  map[unsafe.Pointer]untyped
	watched []watched
}

var channels = stress.Local[table]{
	Reset: func(t *table) {
		// Clearing takes as long as the map has ever been large.
		if t.states == nil || len(t.states) > 256 {
			t.states = map[unsafe.Pointer]untyped{}
		}
		clear(t.states)
		t.watched = nil
	},
	Show: func(*table, *fingerprint.Walk) {}, // a channel is shown by whatever leads to it
}

// stateOf finds the state of the channel variable that handle points to.
func stateOf[T any](t *stress.Thread, handle unsafe.Pointer, capacity int) *channel[T] {
	key := *(*unsafe.Pointer)(handle)
	if key == nil {
		return nil
	}
	known := channels.Get(t).states
	c, ok := known[key].(*channel[T])
	if !ok {
		t.Work(8)
		c = &channel[T]{capacity: capacity, real: *(*chan T)(handle)}
		known[key] = c
	}
	return c
}

func (c *channel[T]) length() int {
	if c.source != nil {
		return 0
	}
	return len(c.buffer)
}

func (c *channel[T]) canSend() bool {
	return c != nil && (c.closed || len(c.receivers) > 0 || len(c.buffer) < c.capacity)
}

func (c *channel[T]) canReceive(t *stress.Thread) bool {
	if c == nil {
		return false
	}
	if c.poller != nil {
		c.poller.Poll(t)
	}
	c.look(t)
	return c.closed || len(c.senders) > 0 || len(c.buffer) > 0
}

// send completes a send that canSend allows.
func (c *channel[T]) send(t *stress.Thread, v T) {
	if c.closed {
		panic(errSendOnClosed)
	}
	if len(c.receivers) == 0 {
		c.push(t, v)
		return
	}
	r := c.receivers[0]
	peer := r.wake(t)
	if c.capacity == 0 {
		meet(t, peer)
	} else {
		c.use(t, &c.sent)
		c.use(peer, &c.received)
	}
	r.Value, r.OK = v, true
	c.gave(peer, v, true)
}

// receive completes a receive that canReceive allows.
func (c *channel[T]) receive(t *stress.Thread) (v T, ok bool) {
	v, ok = c.take(t)
	c.gave(t, v, ok)
	return v, ok
}

func (c *channel[T]) take(t *stress.Thread) (v T, ok bool) {
	switch {
	case len(c.buffer) > 0:
		v = c.pop(t)
		if len(c.senders) > 0 {
			s := c.senders[0]
			c.push(s.wake(t), s.value)
		}
		if c.source != nil {
			c.source.Taken(t)
		}
		return v, true
	case len(c.senders) > 0:
		s := c.senders[0]
		meet(t, s.wake(t))
		return s.value, true
	}
	t.Acquire(unsafe.Pointer(&c.closed))
	return v, false
}

func (c *channel[T]) close(t *stress.Thread) {
	c.closed = true
	t.Release(unsafe.Pointer(&c.closed))
	for len(c.receivers) > 0 {
		t.Precede(c.receivers[0].wake(t))
	}
	for len(c.senders) > 0 {
		s := c.senders[0]
		s.refused = true
		saw(s.sleeper.thread, s.refused)
		t.Precede(s.wake(t))
	}
}

func (c *channel[T]) push(sender *stress.Thread, v T) {
	c.buffer = append(c.buffer, v)
	c.use(sender, &c.sent)
}

func (c *channel[T]) pop(receiver *stress.Thread) T {
	v := c.buffer[0]
	if len(c.buffer) == 1 {
		c.buffer = slices.Delete(c.buffer, 0, 1) // keeps the array
	} else {
		c.buffer = c.buffer[1:]
	}
	c.use(receiver, &c.received)
	return v
}

func (c *channel[T]) use(t *stress.Thread, count *int) {
	i := *count % c.capacity
	*count++
	// Go's race detector gives a channel of empty values one slot. Code that is
	// clean under it must not be accused here.
	if unsafe.Sizeof(*new(T)) == 0 {
		i = 0
	}
	if i == len(c.slots) {
		c.slots = append(c.slots, new(byte))
	}
	t.Acquire(unsafe.Pointer(c.slots[i]))
	t.Release(unsafe.Pointer(c.slots[i]))
}

// meet orders each side of an unbuffered exchange after the other's past.
func meet(t, peer *stress.Thread) {
	t.Precede(peer)
	peer.Precede(t)
}
