//go:build unix

package platformtest_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const baseSHA = "github.event.pull_request.base.sha"

// pullRequest returns a workspace on a branch, whose base has moved on since.
func pullRequest(t *testing.T) runner {
	t.Helper()
	lab := workspace(t)
	lab.env = []string{
		"GIT_CONFIG_GLOBAL=/dev/null", "GIT_AUTHOR_NAME=s01", "GIT_AUTHOR_EMAIL=s01@example.com",
		"GIT_COMMITTER_NAME=s01", "GIT_COMMITTER_EMAIL=s01@example.com",
	}
	r := runner{shell: lab, temp: t.TempDir()}
	r.run(t, "git", "init", "-b", "main")
	r.commit(t, "notes.txt", "")
	r.run(t, "git", "branch", "answer")
	r.commit(t, "semaphore/notes.txt", "changed on the base only")
	r.values = map[string]string{baseSHA: strings.TrimSpace(r.run(t, "git", "rev-parse", "HEAD"))}
	r.run(t, "git", "switch", "answer")
	return r
}

func (r runner) commit(t *testing.T, name, text string) {
	t.Helper()
	r.write(t, name, text)
	r.run(t, "git", "add", ".")
	r.run(t, "git", "commit", "-m", "Edit")
}

func TestGeneratedWorkflow(t *testing.T) {
	r := pullRequest(t)
	workflow := readDefinition(t, filepath.Join(r.dir, ".github/workflows/synclab.yml"))
	check := func() (string, string, int) { return r.steps(t, workflow.Env, workflow.Jobs["grade"].Steps) }

	r.commit(t, "notes.txt", "no assignment")
	log, summary, status := check()
	assert.Zero(t, status, log)
	assert.Contains(t, summary, "No assignment changed")

	r.write(t, "buffer/x\n::warning::from a file name", "")
	r.commit(t, "buffer/buffer.go", strings.NewReplacer(
		`import "sync"`, `import ("fmt"; "sync")`,
		"b.changed.Wait()", `fmt.Println("\n::warning::printed ##[warning]"); b.changed.Wait()`).Replace(wrong))
	log, summary, status = check()
	assert.Equal(t, 1, status, log)
	assert.Regexp(t, `(?m)^::error file=buffer/buffer\.go,line=\d+,`, log)
	assert.NotRegexp(t, `(?m)^\s*::warning|##\[`, log)
	assert.Equal(t, 1, strings.Count(log, "Score: "), "semaphore did not change on this branch")
	assert.Contains(t, summary, "go test ./buffer -replay")

	r.commit(t, "buffer/buffer.go", right)
	log, summary, status = check()
	assert.Zero(t, status, log)
	assert.Contains(t, summary, "100/100")

	require.NoError(t, os.RemoveAll(filepath.Join(r.dir, "buffer")))
	r.commit(t, "notes.txt", "deleted the answer")
	log, _, status = check()
	assert.Equal(t, 1, status)
	assert.Contains(t, log, "The folder buffer is missing")
}

func TestActionIgnoresTheStudentsKitAndTests(t *testing.T) {
	r := pullRequest(t)
	r.write(t, "buffer/buffer_test.go", "package buffer_test\n")
	r.write(t, ".synclab/lab/labgrader/job.go", "")
	r.write(t, ".synclab/assignments/buffer/assignment.yaml", "")
	r.commit(t, "buffer/buffer.go", wrong)

	folder := filepath.Join(checkout, ".github/actions/grade")
	r.env = append(r.env, "GITHUB_ACTION_PATH="+folder)
	r.values["inputs.base"], r.values["inputs.course"] = r.values[baseSHA], ""
	r.values["inputs.assignments"], r.values["inputs.min-score"] = "buffer", "100"
	steps := readDefinition(t, filepath.Join(folder, "action.yml")).Runs.Steps
	log, _, status := r.steps(t, nil, steps)
	assert.Equal(t, 1, status, log)
	assert.Contains(t, log, "::error file=buffer/buffer.go,")

	r.values["inputs.assignments"], r.values["inputs.min-score"] = "", "0"
	log, _, status = r.steps(t, nil, steps)
	assert.Zero(t, status, log)
	assert.Contains(t, log, "::error file=buffer/buffer.go,")
}

func TestMatrixGivesTheBytesOfOneRun(t *testing.T) {
	class := shell{dir: t.TempDir()}
	class.write(t, "class/s01/buffer.go", right)
	class.write(t, "class/s02/buffer.go", wrong)
	class.write(t, "class/s03/buffer.go", "package buffer\n")
	r := runner{shell: shell{dir: checkout}, temp: t.TempDir(), values: map[string]string{
		"inputs.assignment": "buffer", "inputs.class": filepath.Join(class.dir, "class"), "inputs.course": "", "inputs.shards": "2",
	}}
	jobs := readDefinition(t, filepath.Join(checkout, ".github/workflows/class.yml")).Jobs
	job := func(name string) {
		log, _, status := r.steps(t, nil, jobs[name].Steps)
		require.Zero(t, status, log)
	}

	job("plan")
	require.Equal(t, "[1,2]", r.values["steps.plan.outputs.shards"])
	require.NoError(t, os.Mkdir(filepath.Join(r.temp, "shards"), 0o700))
	for _, shard := range regexp.MustCompile(`\d`).FindAllString(r.values["steps.plan.outputs.shards"], -1) {
		r.values["matrix.shard"] = shard
		job("grade")
		// What uploading and downloading the artifact do.
		require.NoError(t, os.Rename(filepath.Join(r.temp, "shard"), filepath.Join(r.temp, "shards", "shard-"+shard)))
	}
	job("merge")

	class.run(t, grader(t), "grade", "buffer", "--class", "class", "--out", "whole")
	assert.Equal(t, class.read(t, "whole/results.json"), shell{dir: r.temp}.read(t, "grades/results.json"))

	// A lone artifact is downloaded without its folder.
	r.temp, r.values["inputs.shards"], r.values["matrix.shard"] = t.TempDir(), "1", "1"
	job("grade")
	require.NoError(t, os.Rename(filepath.Join(r.temp, "shard"), filepath.Join(r.temp, "shards")))
	job("merge")
	assert.Equal(t, class.read(t, "whole/results.json"), shell{dir: r.temp}.read(t, "grades/results.json"))
}
