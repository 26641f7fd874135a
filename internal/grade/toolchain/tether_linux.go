package toolchain

import (
	"os/exec"
	"syscall"
)

// Tether makes cmd die with this process, even after kill -9, and keeps a
// terminal's Ctrl-C from reaching it first and passing for a crash.
func Tether(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
