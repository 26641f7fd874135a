package machine

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"weak"
)

// Thread is a thread as the kernel knows it. Get one from Current; two pointers
// are equal if they are the same thread.
type Thread struct {
	asleep chan struct{} // holds a token while the thread may be readied
	wake   chan struct{}
}

// threads maps a goroutine's id to a weak.Pointer[Thread]. A Thread that nobody
// holds can be neither readied nor compared, so it is safe to forget.
var threads sync.Map

// Current returns the calling thread.
func Current() *Thread {
	id := goroutineID()
	if known, ok := threads.Load(id); ok {
		if t := known.(weak.Pointer[Thread]).Value(); t != nil {
			return t
		}
	}
	t := &Thread{asleep: make(chan struct{}, 1), wake: make(chan struct{}, 1)}
	entry := weak.Make(t)
	threads.Store(id, entry)
	runtime.AddCleanup(t, func(id uint64) { threads.CompareAndDelete(id, entry) }, id)
	return t
}

// Sleep puts the calling thread to sleep until another calls Ready on it. It
// never returns for any other reason.
func Sleep() {
	t := Current()
	t.asleep <- struct{}{}
	<-t.wake
}

// SleepAndRelease stores 0 in guard and sleeps, as one step: whoever sees the 0
// finds this thread already asleep.
func SleepAndRelease(guard *atomic.Uint32) {
	t := Current()
	t.asleep <- struct{}{}
	guard.Store(0)
	<-t.wake
}

// Ready wakes t. If t is not asleep the call is lost: it does not shorten a later
// sleep. What the caller wrote before Ready, t sees when it wakes.
func Ready(t *Thread) {
	if t == nil {
		panic("machine.Ready: the thread is nil")
	}
	select {
	case <-t.asleep:
		t.wake <- struct{}{}
	default:
	}
}

// goroutineID reads the number in the first line of a stack trace, since Go
// offers no other name for the calling goroutine.
func goroutineID() uint64 {
	var buf [40]byte
	header := string(buf[:runtime.Stack(buf[:], false)])
	var id uint64
	if _, err := fmt.Sscanf(header, "goroutine %d", &id); err != nil {
		panic(fmt.Sprintf("machine: cannot tell the current goroutine from %q: %v", header, err))
	}
	return id
}
