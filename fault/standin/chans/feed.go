package chans

import (
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// Poller is told before a receiver looks at a channel, so that it can fill or close that if it is due.
type Poller interface{ Poll(t *stress.Thread) }

// Poll gives a channel a Poller.
func Poll[T any](t *stress.Thread, c chan T, p Poller) {
	stateOf[T](t, unsafe.Pointer(&c), cap(c)).poller = p
}

// Awaited reports whether a receiver is parked on c.
func Awaited[T any](t *stress.Thread, c chan T) bool {
	return len(stateOf[T](t, unsafe.Pointer(&c), cap(c)).receivers) > 0
}

// ShutQuietly closes a channel that nobody waits on, and orders nothing.
func ShutQuietly[T any](t *stress.Thread, c chan T) {
	stateOf[T](t, unsafe.Pointer(&c), cap(c)).closed = true
}

// Source is what fills a Feed.
type Source interface {
	// Poll is as for a Poller.
	Poll(t *stress.Thread)
	// Taken is called when a value has been received.
	Taken(t *stress.Thread)
}

// attentive is a Source that is told when a receiver parks on its channel, and when the last has left.
type attentive interface {
	Awaited(t *stress.Thread, awaited bool)
}

func (c *channel[T]) tellSource(t *stress.Thread, awaited bool) {
	if source, ok := c.source.(attentive); ok {
		source.Awaited(t, awaited)
	}
}

// Feed is the channel of a timer. It holds one value, yet looks unbuffered, and
// its source can take the value back. None of its methods is a step.
type Feed[T any] struct {
	C     <-chan T
	state *channel[T]
}

// NewFeed returns an empty feed.
func NewFeed[T any](t *stress.Thread, source Source) Feed[T] {
	c := make(chan T)
	state := stateOf[T](t, unsafe.Pointer(&c), 1)
	state.source, state.poller, state.real = source, source, nil
	return Feed[T]{C: c, state: state}
}

// Put delivers v. The feed must be empty.
func (f Feed[T]) Put(t *stress.Thread, v T) {
	f.state.send(t, v)
	if len(f.state.buffer) == 0 {
		f.state.source.Taken(t)
	}
}

// Withdraw takes back a value that nobody has received, and reports whether
// there was one.
func (f Feed[T]) Withdraw() bool {
	held := len(f.state.buffer) > 0
	f.state.buffer = f.state.buffer[:0]
	return held
}
