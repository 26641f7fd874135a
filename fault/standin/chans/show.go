package chans

import (
	"reflect"
	"unsafe"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

func init() { fingerprint.ShowChannel = show }

// show shows the channel that a handle stands for. One that has not been used is not in the table.
func show(w *fingerprint.Walk, handle reflect.Value) {
	w.Ints(handle.Cap())
	if c := channels.Get(stress.Current()).states[handle.UnsafePointer()]; c != nil {
		c.show(w)
	} else {
		w.Ints(0, 0, 0, 0)
	}
}

func (c *channel[T]) show(w *fingerprint.Walk) {
	w.Ints(len(c.buffer), len(c.senders), len(c.receivers), len(c.slots))
	for i := 0; i < len(c.buffer) && c.source == nil; i++ {
		fingerprint.Value(w, &c.buffer[i])
	}
	// What a thread sends, and which cases it has, follow from its trail.
	for _, s := range c.senders {
		s.show(w)
	}
	for _, r := range c.receivers {
		r.show(w)
	}
	// The race detector knows these by their addresses.
	for _, slot := range c.slots {
		w.Meet(unsafe.Pointer(slot), 1)
	}
	if len(c.slots) > 0 && unsafe.Sizeof(*new(T)) > 0 {
		w.Ints(c.received % c.capacity)
	}
	if c.closed {
		w.Meet(unsafe.Pointer(&c.closed), 1)
	}
	if c.closed || c.offered {
		w.Meet(unsafe.Pointer(&c.open), 1)
	}
	if c.source != nil {
		source := c.source
		fingerprint.Value(w, &source)
	}
}

func (wt waiter) show(w *fingerprint.Walk) {
	fingerprint.Pointer(w, wt.sleeper.thread)
	w.Ints(wt.index)
}

// Show leaves the state of a feed to its channel.
func (f *Feed[T]) Show(w *fingerprint.Walk) { fingerprint.Value(w, &f.C) }

// gave puts a value that a thread has received on its trail. The times that timers give are not told apart.
func (c *channel[T]) gave(t *stress.Thread, v T, ok bool) {
	if saw(t, ok); c.source == nil {
		saw(t, v)
	}
}

// saw puts what a thread has learnt from a channel on its trail.
func saw[T any](t *stress.Thread, v T) {
	if trail := t.Trail(); trail != nil {
		fingerprint.Record(trail, v)
	}
}
