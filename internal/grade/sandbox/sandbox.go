// Package sandbox is the second wall around a submission; the rules are the
// first. Go cannot run code between fork and exec, so a confined command starts
// as another copy of this program, which confines itself and then becomes the
// command. Only Linux has any layers; elsewhere commands run as they are.
package sandbox

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
)

// marker is the first argument of a copy that is to confine itself.
const marker = "__sandbox"

// Layers is a set of walls.
type Layers struct {
	Limits   bool // rlimits on memory, processor time, open files and file size
	Landlock bool // no files, and on newer kernels no TCP and no signals to others
	Seccomp  bool // only the system calls that the Go runtime needs
}

// String names the layers that are on, and those that are off.
func (l Layers) String() string {
	var on, off []string
	for _, layer := range []struct {
		name string
		on   bool
	}{{"rlimits", l.Limits}, {"Landlock", l.Landlock}, {"seccomp", l.Seccomp}} {
		if layer.on {
			on = append(on, layer.name)
		} else {
			off = append(off, layer.name)
		}
	}
	switch {
	case len(on) == 0:
		return "none on this host, so only the rules contain submissions"
	case len(off) == 0:
		return strings.Join(on, ", ")
	}
	return fmt.Sprintf("%s (this host has no %s)", strings.Join(on, ", "), strings.Join(off, " or "))
}

// policy is what the copy is told.
type policy struct {
	Layers
	Memory  uint64 // bytes
	Seconds uint64 // of processor time
	// Race is for a child built with the race detector, which loads the C
	// library and reserves terabytes of addresses.
	Race bool
	// Tool is for trusted programs, which write files.
	Tool bool
	// Probe stops short of running anything.
	Probe bool
}

// Child confines a command that runs a submission. The grader's own backstop
// ends a slow child long before the cap on processor time does.
func (l Layers) Child(cmd *exec.Cmd, race bool) {
	p := policy{Layers: l, Memory: limits.Memory, Seconds: 600, Race: race}
	if race {
		p.Memory *= 4
	}
	wrap(cmd, p)
}

// Tool caps a command that reads a submission but does not run it.
func (l Layers) Tool(cmd *exec.Cmd) {
	wrap(cmd, policy{Layers: Layers{Limits: l.Limits}, Memory: limits.Memory, Seconds: uint64(limits.ToolTime / time.Second), Tool: true})
}

func wrap(cmd *exec.Cmd, p policy) {
	if p.Layers == (Layers{}) {
		return
	}
	encoded, err := json.Marshal(p)
	if err != nil {
		cmd.Err = err
		return
	}
	cmd.Args = append([]string{os.Args[0], marker, string(encoded), cmd.Path}, cmd.Args...)
	cmd.Path = Self()
	if p.Limits {
		// The C library reserves 64 MiB for each arena, of which it makes up to eight a
		// core. That would count against the cap, as would a preloaded allocator's.
		cmd.Env = append(cmd.Environ(), "MALLOC_ARENA_MAX=1", "GLIBC_TUNABLES=", "LD_PRELOAD=")
	}
}

// Main must be the first call in main. In a copy started to confine a command
// it does not return.
func Main() {
	if len(os.Args) < 5 || os.Args[1] != marker {
		return
	}
	var p policy
	err := json.Unmarshal([]byte(os.Args[2]), &p)
	if err == nil {
		err = become(p, os.Args[3], os.Args[4:])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "sandbox:", err)
		os.Exit(125)
	}
	os.Exit(0)
}
