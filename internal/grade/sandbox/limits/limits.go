// Package limits holds the caps on a process that reads or runs a submission,
// and tells a process that reached one from a process that the host ended. Only
// the first may cost a point.
package limits

import (
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"time"
)

const (
	// Memory is what one process may map for writing, in bytes.
	Memory = 512 << 20
	// Reserved is the address space that the Go runtime takes without using it.
	Reserved = 1536 << 20
	// ToolTime is the processor time for checking or compiling one submission. A
	// real one takes a tenth of a second.
	ToolTime = 20 * time.Second
)

var (
	noMemory = regexp.MustCompile(`(?m)^fatal error: .*(out of memory|cannot allocate memory)`)
	noThread = regexp.MustCompile(`(?m)^(fatal error: (runtime\.)?newosproc|runtime: failed to create new OS thread|runtime/cgo: .*failed)`)
	// The runtime catches some signals, says which, and exits as after a panic.
	caught  = regexp.MustCompile(`(?m)^(SIG[A-Z]+): `)
	refused = regexp.MustCompile(`cannot allocate (\d+)-byte block|VirtualAlloc of (\d+) bytes failed`)
)

// OutOfMemory reports whether a Go program wrote that it was refused memory.
func OutOfMemory(stderr string) bool { return noMemory.MatchString(stderr) }

// Overflowed reports whether a Go program wrote that a stack had passed its limit.
func Overflowed(stderr string) bool { return strings.Contains(stderr, "fatal error: stack overflow") }

// Used is the processor time that a process had.
func Used(state *os.ProcessState) time.Duration { return state.UserTime() + state.SystemTime() }

// HostFault says, in a clause about a Go program that has died, what the host did
// to it. It is empty if nothing points to the host.
func HostFault(state *os.ProcessState, stderr string) string {
	switch signal := caught.FindStringSubmatch(stderr); {
	case noThread.MatchString(stderr):
		return "was refused a thread by the system; try fewer --jobs"
	case OutOfMemory(stderr) && !overCap(stderr) && !roomy():
		return "was refused memory before it reached the grader's own cap; check ulimit -v and -d, or try fewer --jobs"
	case OutOfMemory(stderr):
		return ""
	case signal != nil:
		return "was ended from outside (" + signal[1] + ")"
	case killed(state):
		return "was ended from outside (" + state.String() + "); check ulimit -t, the host's free memory, and any program that ends others"
	}
	return ""
}

// killed errs towards yes. Windows has no signals: there, whoever ends a process
// picks its status, which is 1 or -1 for the usual tools and an NTSTATUS for the system.
func killed(state *os.ProcessState) bool {
	status := uint32(state.ExitCode())
	return !state.Exited() || runtime.GOOS == "windows" && (status == 1 || status > 255)
}

// Filled reports whether a tool that ran out of memory had used, or asked for, a
// fair part of Memory. If not, something else took the room, such as the C library.
func Filled(state *os.ProcessState, stderr string) bool {
	return overCap(stderr) || peak(state) >= Memory/4
}

// overCap reports whether a program said that it held, or asked for, more than Memory.
func overCap(stderr string) bool {
	var asked int64
	if m := refused.FindStringSubmatch(stderr); m != nil {
		asked, _ = strconv.ParseInt(m[1]+m[2], 10, 64) // too many digits give the largest number
	}
	return asked >= Memory || strings.Contains(stderr, lastWords)
}
