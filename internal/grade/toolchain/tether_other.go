//go:build !linux

package toolchain

import "os/exec"

// Tether does nothing here: without a signal on the parent's death, staying in
// the terminal's process group is the surest way for cmd to end with it.
func Tether(*exec.Cmd) {}
