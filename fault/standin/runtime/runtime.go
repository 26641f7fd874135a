// Package runtime stands in for Go's runtime. It describes the same machine
// everywhere, so that no score depends on where it was graded.
package runtime

import (
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// The simulated machine.
const (
	GOOS       = "linux"
	GOARCH     = "amd64"
	processors = 4
)

// NumCPU returns the number of simulated processors.
func NumCPU() int { return processors }

// GOMAXPROCS changes nothing: right code is right on any number of processors.
func GOMAXPROCS(int) int { return processors }

// NumGoroutine counts the goroutines that the code under test started, and one more.
func NumGoroutine() int { return 1 + len(model.Step().Goroutines()) }

// Gosched is a step and no more. Go does not promise that another thread runs.
func Gosched() {
	t := model.Step()
	trace.Log(t, "Gosched()", "")
	t.Unseen()
}

// Goexit runs the deferred calls, and ends the goroutine.
func Goexit() { stress.Current().Exit() }

// LockOSThread does nothing: simulated threads have no system threads.
func LockOSThread() {}

// UnlockOSThread does nothing.
func UnlockOSThread() {}
