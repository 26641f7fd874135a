package runtime

import (
	"fmt"
	"runtime"
	"time"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/stress"
)

// Stack writes the caller's stack, with the scheduler's number for its goroutine and no addresses.
func Stack(buf []byte, all bool) int {
	t := stress.Current()
	if site := t.Site(); all && len(t.Goroutines()) > 0 {
		// Those who ask are mostly looking for leaks, and this call may be as slow as it likes.
		model.Step().Sleep(time.Millisecond)
		if t.SetSite(site); len(t.Goroutines()) > 0 {
			refuse.Now("runtime.Stack cannot show the stacks of other goroutines")
		}
	}
	text := fmt.Appendf(nil, "goroutine %d [running]:\n", t.ID())
	pcs := make([]uintptr, 100)
	frames := runtime.CallersFrames(pcs[:Callers(2, pcs)])
	for more := true; more; {
		var f runtime.Frame
		if f, more = frames.Next(); f.Function == "runtime.gopanic" {
			f.Function = "panic"
		}
		text = fmt.Appendf(text, "%s(...)\n\t%s:%d\n", f.Function, f.File, f.Line)
	}
	return copy(buf, text)
}
