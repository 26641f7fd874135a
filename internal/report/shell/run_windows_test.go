package shell

import (
	"os/exec"
	"syscall"
)

func run(words []string) ([]byte, error) {
	cmd := exec.Command("cmd.exe")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd.exe /s /c "` + Cmd.Line(words...) + `"`}
	return cmd.CombinedOutput()
}
