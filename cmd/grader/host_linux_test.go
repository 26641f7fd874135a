package main

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
)

// answers is a class's folder, and what it answers.
type answers struct{ assignment, dir string }

// rightClass writes n right answers that no run has cached, each with work added to its New.
func rightClass(t *testing.T, n int, work string) answers {
	right, err := os.ReadFile("testdata/counter/examples/right.go")
	require.NoError(t, err)
	dir := t.TempDir()
	for i := range n {
		text := strings.Replace(string(right), "return &Counter", work+"; return &Counter", 1) + "var kept []byte // " + rand.Text() + "\n"
		require.NoError(t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("s%02d.go", i+1)), []byte(text), 0o600))
	}
	return answers{"testdata/counter", dir}
}

// gradeOn grades a class after a shell command that sets the host up.
func gradeOn(t *testing.T, host string, class answers) (subs []result.Submission, status int) {
	cmd := exec.CommandContext(t.Context(), "bash", "-c", host+` && exec grader grade "$0" --class "$1" --format json`, class.assignment, class.dir)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, _ := cmd.Output()
	var results result.Results
	require.NoError(t, json.Unmarshal(out, &results), stderr.String())
	require.NotEmpty(t, results.Submissions)
	return results.Submissions, cmd.ProcessState.ExitCode()
}

func requireFullMarks(t *testing.T, host string, class answers) {
	subs, status := gradeOn(t, host, class)
	for _, sub := range subs {
		require.Equal(t, result.Graded, sub.Status, "%s %v", sub.Error, sub.Problems)
		assert.Equal(t, 100, *sub.Score)
	}
	assert.Zero(t, status)
}

func TestAHostsTighterLimitIsAnErrorAndIsNotCached(t *testing.T) {
	requireFullMarks(t, "true", rightClass(t, 1, "")) // so that the kit is built
	class := rightClass(t, 1, "if start == 0 { for range 3 { kept = make([]byte, 100<<20) } }")
	subs, status := gradeOn(t, "export GOMAXPROCS=2; ulimit -S -s 8192; ulimit -d 190000", class)
	assert.Equal(t, result.Error, subs[0].Status)
	assert.Contains(t, subs[0].Error, "ulimit")
	assert.Equal(t, 2, status)
	requireFullMarks(t, "true", class)
}

func TestALargeHostsSettingsRejectNobody(t *testing.T) {
	requireFullMarks(t, "export GOMAXPROCS=64 MALLOC_ARENA_MAX=512 GOGC=off; ulimit -S -s 131072 || true", rightClass(t, 12, ""))
}

func TestAHostsCapOnProcessorTimeCostsNoPoint(t *testing.T) {
	requireFullMarks(t, "true", rightClass(t, 1, ""))                          // so that the kit is built
	class := rightClass(t, 1, "for range 2000 { kept = make([]byte, 8<<20) }") // seconds of work for each spec
	subs, status := gradeOn(t, "ulimit -t 1", class)
	if subs[0].Score != nil {
		require.Equal(t, 100, *subs[0].Score)
		t.Skip("this processor needs less than the lowest cap")
	}
	assert.Contains(t, subs[0].Error, "ulimit -t")
	assert.Equal(t, 2, status)
	requireFullMarks(t, "true", class)
}
