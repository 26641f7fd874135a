package chans

import (
	"slices"

	"github.com/synclab-kit/synclab/stress"
)

// Rewritten code never touches the real channel behind a handle. A scene is not rewritten, so
// whatever turns up there is the scene's: a close, a context's cancellation, or a buffered send.
// It is taken over when a receiver looks, and for those that are parked as soon as it can be.

// watched is a channel that somebody waits on.
type watched interface {
	// takeOver reports whether somebody still does.
	takeOver(t *stress.Thread) (waited bool)
}

func (c *channel[T]) watch(t *stress.Thread) {
	if table := channels.Get(t); !c.watched && c.real != nil {
		c.watched, table.watched = true, append(table.watched, c)
		t.Watches(takeOverAll)
	}
}

func takeOverAll(t *stress.Thread) {
	table := channels.Get(t)
	t.Charge(len(table.watched) / 8)
	table.watched = slices.DeleteFunc(table.watched, func(c watched) bool { return !c.takeOver(t) })
}

func (c *channel[T]) takeOver(t *stress.Thread) bool {
	c.look(t)
	c.watched = len(c.receivers) > 0
	return c.watched
}

// look takes over what the scene has done to the real channel.
func (c *channel[T]) look(t *stress.Thread) {
	for !c.closed && c.real != nil && (len(c.receivers) > 0 || len(c.buffer) < max(1, c.capacity)) {
		select {
		case v, ok := <-c.real:
			// Which of its threads did that is not known, so it may have been any.
			if t.FollowScenario(); !ok {
				c.close(t)
			} else if c.capacity > 0 {
				c.send(t, v)
			}
		default:
			return
		}
	}
}
