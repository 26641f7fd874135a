//go:build !windows

package child

import (
	"os"
	"os/exec"
)

// inherit hands pipe to cmd, and returns the number by which cmd knows it.
func inherit(cmd *exec.Cmd, pipe *os.File) (uintptr, error) {
	cmd.ExtraFiles = []*os.File{pipe}
	return 3, nil
}
