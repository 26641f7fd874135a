// Package context stands in for the parts of Go's context that cancel or tell time.
package context

import (
	"context"
	"reflect"
	"slices"
	"time"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/chans"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// node is a context that can be cancelled. Its latch is held while a
// cancellation spreads to its children, as the real one's mutex is.
type node struct {
	context.Context // the parent

	latch      stress.Latch
	done       chan struct{}
	err, cause error
	owner      *node // the ancestor that lists it among its children
	children   []*node
	unhook     func() bool // from a parent that has an AfterFunc of its own

	deadline time.Time
	timed    bool
	lazy     *Ending
	silent   bool // it is a scene's, which says itself when it ends
	timer    *stress.Timer
	after    func() // of AfterFunc, until it is started or stopped
}

// nearest is the key under which a node finds itself.
type nearest struct{}

func (n *node) Value(key any) any {
	if key == (nearest{}) {
		return n
	}
	return n.Context.Value(key)
}

func (n *node) Done() <-chan struct{} { return n.done }

func (n *node) Deadline() (time.Time, bool) {
	if n.timed {
		return n.deadline, true
	}
	return n.Context.Deadline()
}

func (n *node) Err() error {
	t := model.Step()
	if n.lazy.Poll(t); n.err == nil {
		trace.Log(t, "Err()", "= nil")
		return nil
	}
	t.Acquire(unsafe.Pointer(n))
	trace.Log(t, "Err()", "is not nil")
	return n.err
}

// String is as the real one's, and so keeps a printed context free of the scheduler's state.
func (n *node) String() string {
	parent := reflect.TypeOf(n.Context).String()
	if s, ok := n.Context.(interface{ String() string }); ok {
		parent = s.String()
	}
	if !n.timed {
		return parent + ".WithCancel"
	}
	return parent + ".WithDeadline(" + n.deadline.String() + " [" + n.deadline.Sub(stress.Current().Now()).String() + "])"
}

// newNode returns a child that is cancelled with parent, and then starts after.
func newNode(parent context.Context, after func()) *node {
	if parent == nil {
		panic("cannot create context from nil parent")
	}
	t := stress.Current()
	site := t.Site()
	n := &node{Context: parent, done: make(chan struct{}), after: after}
	done := parent.Done()
	if done == nil {
		return n
	}
	p, _ := parent.Value(nearest{}).(*node)
	t.SetSite(site)
	if p == nil || p.Done() != done {
		n.watch(t, done)
		return n
	}
	t.Lock(&p.latch)
	p.latch.Holder = nil
	if p.lazy.Poll(t); p.err != nil {
		t.Acquire(unsafe.Pointer(p))
		n.cancel(p.err, p.cause)
		return n
	}
	t.Release(unsafe.Pointer(&n.owner))
	n.owner, p.children = p, append(p.children, n)
	return n
}

// watch follows a parent of the student's own type. That takes a goroutine, unless the parent offers to call.
func (n *node) watch(t *stress.Thread, done <-chan struct{}) {
	follow := func() { n.cancel(n.Context.Err(), Cause(n.Context)) }
	if chans.Select(true, chans.RecvCase(done)) == 0 {
		follow()
		return
	}
	if parent, ok := n.Context.(interface{ AfterFunc(func()) func() bool }); ok {
		n.unhook = parent.AfterFunc(func() {
			n.unhook = nil
			follow()
		})
		return
	}
	site := t.Site()
	t.Go(func() {
		stress.Current().SetSite(site)
		if chans.Select(false, chans.RecvCase(done), chans.RecvCase(n.done)) == 0 {
			follow()
		}
	})
}

func (n *node) cancel(err, cause error) {
	t := stress.Current()
	t.Lock(&n.latch)
	if n.err != nil {
		n.latch.Holder = nil
		return
	}
	if cause == nil {
		cause = err
	}
	n.err, n.cause = err, cause
	t.Acquire(unsafe.Pointer(&n.owner))
	t.Release(unsafe.Pointer(n))
	chans.Shut(t, n.done)
	t.Cancel(n.timer)
	if !n.silent {
		trace.Log(t, "cancel()", "cancels a context")
	}
	if f := n.after; f != nil {
		n.after = nil
		t.Go(f)
	}

	children := n.children
	n.children = nil
	first := t.Choose(len(children))
	for i := range children {
		children[(first+i)%len(children)].cancel(err, cause)
	}
	n.latch.Holder = nil
	if n.unhook != nil {
		n.unhook()
	}
	if p := n.owner; p != nil {
		t.Work(len(p.children) / 64)
		p.children = slices.DeleteFunc(p.children, func(c *node) bool { return c == n })
	}
}

// WithCancel returns a child of parent, and the function that cancels it.
func WithCancel(parent context.Context) (context.Context, context.CancelFunc) {
	n := newNode(parent, nil)
	return n, func() { n.cancel(context.Canceled, nil) }
}

// WithCancelCause is WithCancel with a cause.
func WithCancelCause(parent context.Context) (context.Context, context.CancelCauseFunc) {
	n := newNode(parent, nil)
	return n, func(cause error) { n.cancel(context.Canceled, cause) }
}

// WithDeadlineCause returns a child of parent that is cancelled at d, with cause.
func WithDeadlineCause(parent context.Context, d time.Time, cause error) (context.Context, context.CancelFunc) {
	n := newNode(parent, nil)
	cancel := func() { n.cancel(context.Canceled, nil) }
	if earlier, ok := parent.Deadline(); ok && earlier.Before(d) {
		return n, cancel
	}
	n.deadline, n.timed = d, true
	t := stress.Current()
	site := t.Site()
	expire := func() {
		stress.Current().SetSite(site)
		n.cancel(context.DeadlineExceeded, cause)
	}
	if left := d.Sub(t.Now()); left <= 0 {
		expire()
	} else if n.err == nil {
		n.timer = t.After(left, func(clock *stress.Thread) {
			clock.SetSite(site)
			clock.Go(expire)
		})
	}
	return n, cancel
}

// WithDeadline is WithDeadlineCause with no cause.
func WithDeadline(parent context.Context, d time.Time) (context.Context, context.CancelFunc) {
	return WithDeadlineCause(parent, d, nil)
}

// WithTimeoutCause is WithDeadlineCause, counted from now.
func WithTimeoutCause(parent context.Context, timeout time.Duration, cause error) (context.Context, context.CancelFunc) {
	return WithDeadlineCause(parent, stress.Current().Now().Add(timeout), cause)
}

// WithTimeout is WithTimeoutCause with no cause.
func WithTimeout(parent context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	return WithTimeoutCause(parent, timeout, nil)
}

// AfterFunc runs f on a goroutine of its own once ctx is cancelled, unless stop
// comes first.
func AfterFunc(ctx context.Context, f func()) (stop func() bool) {
	n := newNode(ctx, f)
	return func() bool {
		t := model.Step()
		stopped := n.after != nil
		n.after = nil
		trace.Result(t, "stop()", stopped)
		n.cancel(context.Canceled, nil)
		return stopped
	}
}

// Cause returns why c was cancelled, or nil if it has not been.
func Cause(c context.Context) error {
	err := c.Err()
	if n, ok := c.Value(nearest{}).(*node); ok && err != nil && n.cause != nil {
		return n.cause
	}
	return err
}
