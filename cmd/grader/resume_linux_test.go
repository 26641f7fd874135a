package main

import (
	"bufio"
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// children lists the processes that pid started and that still run.
func children(pid int) []string {
	var pids []string
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		data, _ := os.ReadFile(list)
		pids = append(pids, strings.Fields(string(data))...)
	}
	return pids
}

func running(pid string) bool {
	stat, err := os.ReadFile("/proc/" + pid + "/stat")
	return err == nil && !strings.Contains(string(stat), ") Z ")
}

func TestAStoppedRunGoesOn(t *testing.T) {
	if _, err := os.Stat("/proc/thread-self/children"); err != nil {
		t.Skip("this kernel does not list a process's children")
	}
	right, err := os.ReadFile("testdata/counter/examples/right.go")
	require.NoError(t, err)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			// s02 hangs until it is mended; the comment keeps earlier runs' results out.
			class, out := t.TempDir(), t.TempDir()
			fresh := string(right) + "// " + rand.Text() + "\n"
			slow := strings.NewReplacer(`import "sync"`, `import ("math/big"; "sync")`,
				"c.next++", "new(big.Int).Exp(big.NewInt(3), new(big.Int).Lsh(big.NewInt(1), 1<<26), new(big.Int).SetBit(big.NewInt(1), 1<<14, 1))").Replace(fresh)
			require.NoError(t, os.WriteFile(filepath.Join(class, "s01.go"), []byte(fresh), 0o600))
			require.NoError(t, os.WriteFile(filepath.Join(class, "s02.go"), []byte(slow), 0o600))
			grader := func() *exec.Cmd {
				return exec.CommandContext(t.Context(), "grader", "grade", "testdata/counter", "--class", class, "--out", out, "--jobs", "2")
			}

			first := grader()
			progress, err := first.StderrPipe()
			require.NoError(t, err)
			require.NoError(t, first.Start())
			for lines := bufio.NewScanner(progress); !strings.HasPrefix(lines.Text(), "[1/2]"); {
				require.True(t, lines.Scan(), "the grader ended early")
			}
			var started []string
			require.Eventually(t, func() bool {
				started = children(first.Process.Pid)
				return len(started) > 0
			}, time.Minute, 10*time.Millisecond)
			require.NoError(t, first.Process.Signal(signal))
			require.Error(t, first.Wait())
			for _, pid := range started {
				require.Eventually(t, func() bool { return !running(pid) }, time.Minute, 10*time.Millisecond)
			}
			assert.NoFileExists(t, filepath.Join(out, "results.json"))

			require.NoError(t, os.WriteFile(filepath.Join(class, "s02.go"), []byte(fresh), 0o600))
			output, err := grader().CombinedOutput()
			require.NoError(t, err, string(output))
			assert.Equal(t, 1, strings.Count(string(output), "graded 100/100 (unchanged)"), string(output))
			assert.FileExists(t, filepath.Join(out, "results.json"))
		})
	}
}
