//go:build unix

// Package platformtest_test uses the product where courses do: a release archive,
// a student's workspace, the shell steps of each workflow, a Gradescope bundle.
package platformtest_test

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/synclab-kit/synclab" // so that an edit to the kit runs these tests again
	"github.com/synclab-kit/synclab/internal/result"
)

var (
	//go:embed testdata/right.go
	right string
	// With one condition, Signal can wake a thread of the wrong kind.
	wrong = strings.ReplaceAll(right, "Broadcast", "Signal")
)

// scratch outlives single tests, since Go compiles a kit again for each folder it is in.
var scratch, checkout string

func TestMain(m *testing.M) {
	top, err := os.MkdirTemp("", "")
	if err == nil {
		checkout, err = filepath.Abs("../..")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	defer os.RemoveAll(top)
	scratch = filepath.Join(top, "mes études")
	m.Run()
}

// shell is where a command runs, and what it has in its environment besides the test's.
type shell struct {
	dir string
	env []string
}

// try returns a command's standard output and error together, and its exit status.
func (s shell) try(t *testing.T, name string, args ...string) (string, int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = s.dir
	// Under Actions, these tests must not write to the real job's summary.
	cmd.Env = append(append(cmd.Environ(), "GITHUB_STEP_SUMMARY="), s.env...)
	out, err := cmd.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return string(out), exit.ExitCode()
	}
	require.NoError(t, err)
	return string(out), 0
}

func (s shell) run(t *testing.T, name string, args ...string) string {
	t.Helper()
	out, status := s.try(t, name, args...)
	require.Zero(t, status, "%s %q:\n%s", name, args, out)
	return out
}

func (s shell) write(t *testing.T, name, text string) {
	t.Helper()
	name = filepath.Join(s.dir, name)
	require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
}

func (s shell) read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(s.dir, name))
	require.NoError(t, err)
	return string(data)
}

var release struct {
	once   sync.Once
	grader string
}

// grader is the command as an instructor installs it: out of a release archive.
func grader(t *testing.T) string {
	t.Helper()
	release.once.Do(func() {
		// Go's test cache knows only the files that this process embeds or opens.
		for _, dir := range []string{"cmd/grader", "scripts"} {
			_, err := os.ReadDir(filepath.Join(checkout, dir))
			require.NoError(t, err)
		}
		dist := filepath.Join(scratch, "dist")
		built := shell{checkout, []string{"DIST=" + dist}}.run(t, "scripts/release.sh", runtime.GOOS+"/"+runtime.GOARCH)
		lines := strings.Split(strings.TrimSpace(built), "\n")
		archive := lines[len(lines)-1]
		shell{dir: dist}.run(t, "tar", "-xzf", archive)
		require.Contains(t, shell{dir: dist}.read(t, "SHA256SUMS"), filepath.Base(archive))
		release.grader = filepath.Join(strings.TrimSuffix(archive, ".tar.gz"), "grader")
	})
	require.NotEmpty(t, release.grader, "the release did not build")
	return release.grader
}

// workspace returns a new workspace for buffer and semaphore, always in the same folder.
func workspace(t *testing.T) shell {
	t.Helper()
	command, dir := grader(t), filepath.Join(scratch, "lab")
	require.NoError(t, os.RemoveAll(dir))
	shell{dir: scratch}.run(t, command, "init", "lab", "buffer", "semaphore")
	return shell{dir: dir}
}

// official is the instructor's result for an answer to buffer.
func official(t *testing.T, answer string, flags ...string) result.Submission {
	t.Helper()
	sh := shell{dir: t.TempDir()}
	sh.write(t, "buffer.go", answer)
	sh.run(t, grader(t), append([]string{"grade", "buffer", "buffer.go", "--out", "out"}, flags...)...)
	var results result.Results
	require.NoError(t, json.Unmarshal([]byte(sh.read(t, "out/results.json")), &results))
	require.Len(t, results.Submissions, 1)
	require.Equal(t, result.Graded, results.Submissions[0].Status)
	return results.Submissions[0]
}

// firstWith returns the first spec that has the verdict.
func firstWith(t *testing.T, sub result.Submission, verdict result.Verdict) result.Spec {
	t.Helper()
	for _, spec := range sub.Specs {
		if spec.Result == verdict {
			return spec
		}
	}
	require.FailNow(t, "no spec has the verdict", verdict)
	return result.Spec{}
}
