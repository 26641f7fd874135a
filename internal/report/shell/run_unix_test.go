//go:build unix

package shell

import "os/exec"

func run(words []string) ([]byte, error) {
	return exec.Command("sh", "-c", POSIX.Line(words...)).CombinedOutput()
}
