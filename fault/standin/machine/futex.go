package machine

import (
	"github.com/synclab-kit/synclab/fault/standin/atomic"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// futex is the sleepers on one word.
type futex struct {
	word *atomic.Uint32
	line model.Line
}

var (
	futexPool model.Pool[futex]
	futexes   = stress.Local[futexTable]{Reset: (*futexTable).reset, Show: (*futexTable).show}
)

// futexTable has the words that threads have slept on, in a list too so that they have an order.
type futexTable struct {
	byWord map[*atomic.Uint32]*futex
	list   []*futex
}

func (f *futexTable) reset() {
	if f.list = f.list[:0]; f.byWord == nil {
		f.byWord = map[*atomic.Uint32]*futex{}
	}
	clear(f.byWord)
}

func (f *futexTable) show(w *fingerprint.Walk) {
	for _, x := range f.list {
		if x.line.Len() > 0 {
			fingerprint.Value(w, x)
		}
	}
}

func sleepersOn(t *stress.Thread, word *atomic.Uint32) *model.Line {
	f := futexes.Get(t)
	x := f.byWord[word]
	if x == nil {
		x = futexPool.Get(t)
		*x = futex{word: word}
		f.byWord[word], f.list = x, append(f.list, x)
	}
	return &x.line
}

// FutexWait sleeps if w holds v, and may return for no reason.
func FutexWait(w *atomic.Uint32, v uint32) {
	const op = "FutexWait()"
	if t := stress.Current(); t.Leashed() {
		t.Contend(func() bool { return *plain(w) == v })
	}
	t := model.Step()
	t.Count(stress.FutexCalls)
	if now := model.Load(t, plain(w)); now != v {
		if t.Tracing() {
			trace.Missed(t, plain(w), op, "returns: the word is "+t.Describe(now), false)
		}
		return
	}
	line := sleepersOn(t, w)
	place := line.Join(t)
	trace.Sleeps(t, w, op)
	trace.Resumes(t, w, op, line.Doze(place, "on a futex"))
}

// FutexWake wakes any n of the sleepers on w, and returns how many it woke.
func FutexWake(w *atomic.Uint32, n int) int {
	t := model.Step()
	t.Count(stress.FutexCalls)
	line := sleepersOn(t, w)
	woken := max(n, 0)
	if n >= line.Len() {
		woken = line.Broadcast(t)
	} else {
		for range n {
			line.SignalAny(t)
		}
	}
	trace.Act(t, stress.Signals, w, "FutexWake()", "")
	return woken
}
