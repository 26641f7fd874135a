package hook

import (
	"runtime"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// Recursion is stopped by counting, well before Go's stack or the process's memory
// runs out: which of those goes first differs from run to run. The bounds leave room
// to recurse once for each of the 70,000 items that a suite may try.
const (
	maxDepth = 190_000  // frames of one thread
	maxStack = 64 << 20 // bytes of all threads, as the rewriter reckons them

	// overflowWork is what growing and unwinding such a stack costs, in steps.
	overflowWork = 1_000_000
)

// stacks counts the frames of the functions that may recurse.
type stacks struct {
	bytes            int
	byThread, bySite []int
	overflowed       bool
}

var nesting = stress.Local[stacks]{Reset: func(s *stacks) {
	// The scheduler keeps its goroutines for the next schedule, and each collection halves their stacks.
	for i := 0; s.overflowed && i < 6; i++ {
		runtime.GC()
	}
	*s = stacks{byThread: s.byThread[:0], bySite: s.bySite[:0]}
}, Show: func(*stacks, *fingerprint.Walk) {}} // a thread's depth follows from its trail

// Frame is one call of a function that may recurse.
type Frame struct{ thread, site, size int32 }

// Descend starts such a function, which takes about size bytes of stack, and may
// call itself at site.
func Descend(size, site int) Frame {
	t := stress.Current()
	s, f := nesting.Get(t), Frame{int32(t.ID()), int32(site), int32(size)}
	if s.count(f, 1); s.bytes > maxStack || s.byThread[f.thread] > maxDepth {
		s.overflowed = true
		// The function on top may only be a helper of the one that recurses.
		t.SetSite(slices.Index(s.bySite, slices.Max(s.bySite)))
		t.Charge(overflowWork)
		t.Abort(stress.Panic, t.Name()+" overflows the stack: a function calls itself without end")
	}
	return f
}

// Ascend is deferred by the function.
func Ascend(f Frame) { nesting.Get(stress.Current()).count(f, -1) }

func (s *stacks) count(f Frame, n int) {
	s.bytes += n * int(f.size)
	s.byThread, s.bySite = add(s.byThread, f.thread, n), add(s.bySite, f.site, n)
}

func add(counts []int, i int32, n int) []int {
	for len(counts) <= int(i) {
		counts = append(counts, 0)
	}
	counts[i] += n
	return counts
}
