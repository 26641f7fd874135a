package context

import (
	"context"

	"github.com/synclab-kit/synclab/fault/standin/chans"
	"github.com/synclab-kit/synclab/stress"
)

// Ending is a context that has no parent, and that a scene ends with an error of its choice.
type Ending struct {
	node       *node
	err, cause error
}

// NewEnding returns an Ending that is live.
func NewEnding(err, cause error) Ending {
	n := newNode(context.Background(), nil)
	n.silent = true
	return Ending{n, err, cause}
}

// Context is the context.
func (e Ending) Context() context.Context { return e.node }

// End ends it.
func (e Ending) End() { e.node.cancel(e.err, e.cause) }

// Ended reports whether it has ended.
func (e Ending) Ended() bool { return e.node.err != nil }

// Awaited reports whether anything waits for it to end.
func (e Ending) Awaited() bool {
	return len(e.node.children) > 0 || chans.Awaited(stress.Current(), e.node.done)
}

// EndLazily lets the search choose, whenever code looks at the context, that it has just ended.
// A scene then needs to call End only while it is Awaited.
func (e Ending) EndLazily() {
	e.node.lazy = &e
	chans.Poll(stress.Current(), e.node.done, &e)
}

// Poll makes that choice. It orders nothing, since it is not t that ends the context.
func (e *Ending) Poll(t *stress.Thread) {
	if e != nil && !e.Ended() && !e.Awaited() && t.Choose(2) == 1 {
		e.node.err, e.node.cause = e.err, e.cause
		chans.ShutQuietly(t, e.node.done)
		t.Note("ctx has just ended")
	}
}
