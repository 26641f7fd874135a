package chans

import (
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// Source is what fills a Feed.
type Source interface {
	// Poll is called before a receiver looks at the channel, to fill it if that is overdue.
	Poll(t *stress.Thread)
	// Taken is called when a value has been received.
	Taken(t *stress.Thread)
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
	state.source, state.real = source, nil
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
