package child

import (
	"os"
	"os/exec"
	"syscall"
)

// inherit hands pipe to cmd, and returns the number by which cmd knows it.
func inherit(cmd *exec.Cmd, pipe *os.File) (uintptr, error) {
	handle := syscall.Handle(pipe.Fd())
	cmd.SysProcAttr = &syscall.SysProcAttr{AdditionalInheritedHandles: []syscall.Handle{handle}}
	return uintptr(handle), syscall.SetHandleInformation(handle, syscall.HANDLE_FLAG_INHERIT, syscall.HANDLE_FLAG_INHERIT)
}
