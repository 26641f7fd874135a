package platformtest_test

import (
	"archive/zip"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/sweep"
)

type gradescopeResults struct {
	Score  int
	Output string
	Tests  []struct{ Name, Visibility string }
}

// autograder unpacks a bundle as Gradescope does, and runs its setup.sh.
func autograder(t *testing.T, course string) shell {
	t.Helper()
	root := shell{dir: t.TempDir()}
	root.write(t, "course.yaml", course)
	root.run(t, grader(t), "export", "gradescope", "buffer", "--course", "course.yaml", "--out", "bundle.zip")
	bundle, err := zip.OpenReader(filepath.Join(root.dir, "bundle.zip"))
	require.NoError(t, err)
	defer bundle.Close()
	require.NoError(t, os.CopyFS(filepath.Join(root.dir, "source"), bundle))
	require.NoError(t, os.Rename(filepath.Join(root.dir, "source/run_autograder"), filepath.Join(root.dir, "run_autograder")))

	// This machine's caches, or the test would download and compile every dependency.
	caches := strings.Split(root.run(t, "go", "env", "GOCACHE", "GOMODCACHE"), "\n")
	root.env = []string{"AUTOGRADER_ROOT=" + root.dir, "GOCACHE=" + caches[0], "GOMODCACHE=" + caches[1]}
	root.run(t, "bash", "source/setup.sh")
	return root
}

// submit runs the autograder with a bare environment and, where the host allows,
// no network. Each process is killed at 30 s of processor time, which is a minute
// at half a processor.
func submit(t *testing.T, root shell) gradescopeResults {
	t.Helper()
	command := []string{"bash", "-c", "ulimit -t 30 && exec ./run_autograder"}
	if isolate := []string{"unshare", "--net", "--map-root-user"}; exec.Command(isolate[0], append(isolate[1:], "true")...).Run() == nil {
		command = append(isolate, command...)
	}
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Env = root.dir, []string{"AUTOGRADER_ROOT=" + root.dir, "PATH=/usr/bin:/bin"}
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, string(out))
	// The grader runs one tool or child at a time, so the two largest processes bound the whole.
	largest := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10
	assert.Less(t, 2*largest, int64(768<<20))

	var results gradescopeResults
	require.NoError(t, json.Unmarshal([]byte(root.read(t, "results/results.json")), &results))
	return results
}

func TestGradescopeBundle(t *testing.T) {
	sweep.Only(t)
	want := official(t, wrong, "--seed", "7")
	hidden := firstWith(t, want, result.Fail)
	root := autograder(t, fmt.Sprintf("seed: 7\nhidden: [%s]\n", hidden.ID))

	require.NoError(t, os.Mkdir(filepath.Join(root.dir, "submission"), 0o700))
	results := submit(t, root)
	assert.Zero(t, results.Score)
	assert.Contains(t, results.Output, "missing")

	root.write(t, "submission/lab/buffer/buffer.go", right)
	assert.Equal(t, 100, submit(t, root).Score)

	root.write(t, "submission/lab/buffer/buffer.go", wrong)
	results = submit(t, root)
	assert.Equal(t, *want.Score, results.Score)
	assert.Contains(t, results.Tests, struct{ Name, Visibility string }{hidden.Name, "hidden"})

	root.write(t, "synclab/labgrader", "#!/bin/sh\necho '{\"score\": 1'\nkill -9 $$\n")
	results = submit(t, root)
	assert.Zero(t, results.Score)
	assert.Contains(t, results.Output, "not a grade")
}

func TestSetupFetchesGoWhenTheImagesIsTooOld(t *testing.T) {
	if _, err := exec.LookPath("curl"); err != nil {
		t.Skip("setup.sh would install curl")
	}
	root := shell{dir: t.TempDir()}
	setup := shell{dir: checkout}.read(t, "internal/handout/export/files/setup.sh")
	_, release, _ := strings.Cut(setup, "go_release=")
	release, _, _ = strings.Cut(release, "\n")
	root.write(t, "old/go", "#!/bin/sh\nexit 1\n")
	root.write(t, "go/bin/go", "#!/bin/sh\necho the fetched go\nexit 3\n")
	root.run(t, "chmod", "+x", "old/go", "go/bin/go")
	root.run(t, "tar", "-czf", release+".linux-"+runtime.GOARCH+".tar.gz", "go")
	root.env = []string{"AUTOGRADER_ROOT=" + root.dir, "GO_DOWNLOADS=file://" + root.dir, "PATH=" + root.dir + "/old:/usr/bin:/bin"}
	out, status := root.try(t, "bash", "-c", setup)
	assert.Equal(t, "the fetched go\n", out)
	assert.Equal(t, 3, status)
}
