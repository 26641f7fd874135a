package toolchain

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
)

const (
	// toolPatience only ends a tool that no cap on processor time did.
	toolPatience = 2 * time.Minute
	toolOutput   = 16 << 10
	toolTries    = 3
)

// ErrLimit means that a tool's input made it use up the time or memory it is allowed.
var ErrLimit = errors.New("it needs too much time or memory")

// RunTool runs a Go program that reads a submission, and returns the start of its
// standard error. The error is an *exec.ExitError if the tool failed of its own
// accord, and ErrLimit only on evidence. After any other death it tries again, with
// a new command, and in the end blames the host.
func RunTool(ctx context.Context, name string, command func(context.Context) *exec.Cmd) (stderr string, err error) {
	var doubt string
	filled := false
	for range toolTries {
		stderr, late, err := runOnce(ctx, command)
		exit, failed := errors.AsType[*exec.ExitError](err)
		if !failed {
			return stderr, err
		}
		doubt = limits.HostFault(exit.ProcessState, stderr)
		starved := limits.OutOfMemory(stderr)
		switch {
		// The kernel counts by ticks, and so may stop a process a little early.
		case limits.Used(exit.ProcessState) >= limits.ToolTime*9/10 && doubt != "", limits.Overflowed(stderr):
			return stderr, fmt.Errorf("%s: %w", name, ErrLimit)
		case late:
			return stderr, fmt.Errorf("%s was given almost no processor time; grade again when the machine is less busy", name)
		case doubt != "":
		case !starved:
			return stderr, exit
		case !limits.Filled(exit.ProcessState, stderr):
			doubt = "was refused memory, though it had used little"
		case filled:
			return stderr, fmt.Errorf("%s: %w", name, ErrLimit)
		default:
			filled, doubt = true, "ran out of memory, but only once"
		}
	}
	return "", fmt.Errorf("%s %s", name, doubt)
}

func runOnce(ctx context.Context, command func(context.Context) *exec.Cmd) (stderr string, late bool, err error) {
	limited, cancel := context.WithTimeout(ctx, toolPatience)
	defer cancel()
	cmd := command(limited)
	// What a tool needs must follow from its input, not from the host's cores or the user's tuning.
	cmd.Env = append(cmd.Environ(), "GOMAXPROCS=2", "GOTRACEBACK=single", "GODEBUG=")
	var out head
	cmd.Stderr = &out
	Tether(cmd)
	if err = cmd.Run(); ctx.Err() != nil {
		err = ctx.Err()
	}
	return string(out), limited.Err() != nil, err
}

// head keeps the start of what is written to it.
type head []byte

func (h *head) Write(p []byte) (int, error) {
	*h = append(*h, p[:min(len(p), toolOutput-len(*h))]...)
	return len(p), nil
}
