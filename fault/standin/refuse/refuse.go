// Package refuse ends a schedule that has reached what the scheduler cannot control.
package refuse

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// Unsupported is the kind of such a finding. It says nothing against the code.
const Unsupported stress.Kind = "unsupported"

var judged, local stress.Local[bool]

// Now ends the schedule at the running thread's site. why starts with the name of what was reached.
func Now(why string) {
	t := stress.Current()
	if *judged.Get(t) {
		t.Finish()
	}
	if *local.Get(t) {
		t.Exit()
	}
	t.Fail(stress.Finding{Promise: string(Unsupported), Kind: Unsupported, Message: why + route(t.Place()), Site: t.Place()})
}

// route names the line of a test that has led to a site elsewhere.
func route(site stress.Site) string {
	pcs := make([]uintptr, 64)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(3, pcs)])
	for more := !strings.HasSuffix(site.File, "_test.go"); more; {
		var f runtime.Frame
		if f, more = frames.Next(); strings.HasSuffix(f.File, "_test.go") {
			return fmt.Sprintf("; reached from %s:%d", filepath.Base(f.File), f.Line)
		}
	}
	return ""
}

// Quietly says that the test is over, so that a refusal, such as that of the os.Exit in a
// TestMain, only ends the schedule.
func Quietly(t *stress.Thread) { *judged.Get(t) = true }

// Locally runs f, during which a refusal ends only the goroutine that meets it.
func Locally(t *stress.Thread, f func()) {
	*local.Get(t) = true
	f()
	*local.Get(t) = false
}
