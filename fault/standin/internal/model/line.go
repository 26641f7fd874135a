// Package model has the parts that several stand-ins share: lines of waiters,
// the mutex, waiting on a condition, and atomic access.
package model

import (
	"slices"
	"unsafe"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// Pool hands out objects that last for one schedule, and reuses them in the
// next. An object comes back as it was left.
type Pool[T any] struct {
	used  stress.Local[int]
	items []*T
}

func showNothing(*int, *fingerprint.Walk) {}

// maxPooled bounds what a pool keeps after one long schedule.
const maxPooled = 4096

// Get returns an object that nothing else in this schedule has.
func (p *Pool[T]) Get(t *stress.Thread) *T {
	p.used.Show = showNothing // an object is shown by whatever leads to it
	used := p.used.Get(t)
	if *used == maxPooled {
		return new(T)
	}
	if *used == len(p.items) {
		p.items = append(p.items, new(T))
	}
	*used++
	return p.items[*used-1]
}

// Line is a queue of waiting threads, oldest first. Its zero value is empty.
type Line struct {
	// A pointer keeps the types that hold a Line comparable, as the real ones are.
	places *[]*Place
}

// Place is one thread's place in a Line. A thread may run on after it has taken
// a place, and even wait in another Line, before it sleeps in this one.
type Place struct {
	thread        *stress.Thread
	asleep, woken bool
}

var (
	queues Pool[[]*Place]
	places Pool[Place]
)

// Show shows the waiters, and not the spare room that earlier schedules have used.
func (l *Line) Show(w *fingerprint.Walk) {
	if w.Meet(unsafe.Pointer(l.places), 1) {
		w.Ints(l.Len())
		for _, p := range *l.places {
			w.Bools(p.asleep)
			fingerprint.Pointer(w, p.thread)
		}
	}
}

// remove leaves a line that has emptied the same as a new one, if states are being compared.
func (l *Line) remove(t *stress.Thread, i int) {
	if *l.places = slices.Delete(*l.places, i, i+1); len(*l.places) == 0 && t.Matching() {
		l.places = nil
	}
}

// Len returns the number of waiters.
func (l *Line) Len() int {
	if l.places == nil {
		return 0
	}
	return len(*l.places)
}

// Join puts t at the end of the line.
func (l *Line) Join(t *stress.Thread) *Place {
	if l.places == nil {
		l.places = queues.Get(t)
		*l.places = (*l.places)[:0]
	}
	p := places.Get(t)
	*p = Place{thread: t}
	*l.places = append(*l.places, p)
	return p
}

// Sleep returns once the place has been woken. why completes "waits ...".
func (p *Place) Sleep(why string) {
	if !p.woken {
		p.asleep = true
		p.thread.Park(why)
	}
}

// Doze is Sleep for a wait that may end for no reason, at once or later. It
// reports whether the place was woken; if not, it has left the line.
func (l *Line) Doze(p *Place, why string) (woken bool) {
	if !p.woken && !p.thread.Fault() {
		p.asleep = true
		p.thread.ParkLightly(why)
	}
	if !p.woken && l.places != nil {
		if i := slices.Index(*l.places, p); i >= 0 {
			l.remove(p.thread, i)
		}
	}
	return p.woken
}

// Wake wakes the waiter at index i and returns it, or nil if the line is empty.
// It orders no memory.
func (l *Line) Wake(t *stress.Thread, i int) *stress.Thread {
	if l.Len() == 0 {
		return nil
	}
	p := (*l.places)[i]
	l.remove(t, i)
	p.woken = true
	if p.asleep {
		t.Unpark(p.thread)
	} else if t.Tracing() {
		t.LogWake(p.thread)
	}
	return p.thread
}

// Signal is Wake, and orders what t has done before what the waiter does next.
func (l *Line) Signal(t *stress.Thread, i int) *stress.Thread {
	woken := l.Wake(t, i)
	if woken != nil {
		t.Precede(woken)
	}
	return woken
}

// SignalAny signals a waiter that the search chooses.
func (l *Line) SignalAny(t *stress.Thread) *stress.Thread {
	return l.Signal(t, t.ChooseWaiter(l.Len(), func(i int) *stress.Thread { return (*l.places)[i].thread }))
}

// Broadcast signals every waiter, and returns how many there were.
func (l *Line) Broadcast(t *stress.Thread) int {
	n := l.Len()
	for i := n - 1; i >= 0; i-- {
		l.Signal(t, i)
	}
	return n
}

// Step takes the preemption point before an operation, and returns the thread.
func Step() *stress.Thread {
	t := stress.Current()
	t.Step()
	return t
}

// Contend is Step for an operation that competes with other threads.
func Contend() *stress.Thread {
	stress.Current().Contend(nil)
	return Step()
}
