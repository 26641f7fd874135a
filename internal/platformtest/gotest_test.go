//go:build unix

package platformtest_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
)

func TestStartersScoreZero(t *testing.T) {
	lab := workspace(t)
	lab.env = []string{"CGO_ENABLED=0", "CC=no-such-compiler"}
	out, status := lab.try(t, "go", "test", "./...")
	assert.Equal(t, 1, status)
	assert.Equal(t, 2, strings.Count(out, "Score: 0/100\n"), out)

	last := official(t, right).Specs
	out, status = lab.try(t, "go", "test", "./buffer", "-run", "/^"+last[len(last)-1].ID+"$")
	assert.Equal(t, 1, status, "a spec that was skipped is no pass")
	assert.Contains(t, out, "count only once this one passes")
}

func TestAFilterNeverPassesTheStarter(t *testing.T) {
	lab := workspace(t)
	for _, c := range []struct{ flag, filter, want string }{
		{"-run", "basics", "--- FAIL: TestSpecs/basics"},
		{"-run", "C:/Program Files/Git/basics", "--- FAIL: TestSpecs/basics"}, // Git Bash's /basics
		{"-run", "no-such-spec", "-run selects no spec"},
		{"-run", "buffer/basics", "selects no spec"},
		{"-skip", "Specs", "no spec to run"},
	} {
		out, status := lab.try(t, "go", "test", "./buffer", c.flag, c.filter)
		assert.Equal(t, 1, status, c.filter)
		assert.Contains(t, out, c.want)
	}
	lab.write(t, "buffer/own_test.go", "package buffer\n\nimport \"testing\"\n\nfunc TestOwn(t *testing.T) { t.Log(\"mine ran\") }\n")
	assert.Contains(t, lab.run(t, "go", "test", "./buffer", "-v", "-run", "Own"), "mine ran")
}

func TestWrongAnswerMatchesTheGraderAndReplays(t *testing.T) {
	lab, want := workspace(t), official(t, wrong, "--seed", "7")
	lab.write(t, "buffer/buffer.go", wrong)
	out, status := lab.try(t, "go", "test", "./buffer", "-seed", "7")
	failed := firstWith(t, want, result.Fail)
	assert.Equal(t, 1, status)
	assert.Contains(t, out, "--- FAIL: TestSpecs/"+failed.ID)
	assert.Contains(t, out, failed.Failure.Message)
	assert.Contains(t, out, fmt.Sprintf("\nScore: %d/100\n", *want.Score))

	page := regexp.MustCompile(`Step through it in a browser: (.*)`).FindStringSubmatch(out)
	require.NotNil(t, page, out)
	html, err := os.ReadFile(page[1])
	require.NoError(t, err)
	assert.Contains(t, string(html), `class="player"`)

	line := regexp.MustCompile(`Replay: (.*)`).FindStringSubmatch(out)
	require.NotNil(t, line, out)
	out, status = lab.try(t, "sh", "-c", line[1])
	assert.Equal(t, 1, status)
	assert.Contains(t, out, failed.Failure.Message)

	out, status = lab.try(t, "go", "test", "./buffer", "-replay", "nonsense")
	assert.Equal(t, 1, status)
	assert.Contains(t, out, "To search again: go test ./buffer\n")

	lab.run(t, "go", "test", "./buffer", "-seed", "7", "-run", "/^"+firstWith(t, want, result.Pass).ID+"$")
	out, status = lab.try(t, "go", "test", "./buffer", "-run", "/no-such-spec")
	assert.Equal(t, 1, status)
	assert.Contains(t, out, "-run selects no spec")

	out, status = lab.try(t, "go", "test", "./buffer", "-seed", "7", "-run", "no-leak")
	assert.Equal(t, 1, status, "a spec that is withheld is no pass")
	assert.Contains(t, out, "count only once this one passes")
}

func TestRightAnswerPassesEverySubtest(t *testing.T) {
	lab := workspace(t)
	lab.write(t, "buffer/buffer.go", right)
	passes, printed := map[string]int{}, ""
	for line := range strings.Lines(lab.run(t, "go", "test", "./buffer", "-json", "-count=2")) {
		var event struct{ Action, Test, Output string }
		require.NoError(t, json.Unmarshal([]byte(line), &event), line)
		if printed += event.Output; event.Action == "pass" {
			passes[event.Test]++
		}
	}
	for _, spec := range official(t, right).Specs {
		assert.Equal(t, 2, passes["TestSpecs/"+spec.ID], spec.ID)
	}
	assert.Regexp(t, `PASS\nProved: No use of one instance .*\nScore: 100/100\n`, printed)
}

func TestCacheHidesNoEdit(t *testing.T) {
	lab := workspace(t)
	lab.write(t, "buffer/buffer.go", "//go:build ignore\n\n"+right) // so not in the test binary
	// Go caches no test that read a file of the last two seconds.
	age := func(by time.Duration) {
		then := time.Now().Add(-by)
		require.NoError(t, filepath.WalkDir(lab.dir, func(name string, d os.DirEntry, err error) error {
			if err != nil {
				return err
			}
			info, err := d.Info()
			if err != nil || info.ModTime().Before(then) {
				return err
			}
			return os.Chtimes(name, then, then)
		}))
	}
	age(time.Hour)
	lab.run(t, "go", "test", "./buffer")
	require.Contains(t, lab.run(t, "go", "test", "./buffer"), "(cached)")

	lab.write(t, ".synclab/assignments/buffer/course.yaml", "seed: 2\n")
	age(time.Minute)
	assert.NotContains(t, lab.run(t, "go", "test", "./buffer"), "(cached)")

	lab.write(t, "buffer/buffer.go", "//go:build ignore\n\n"+wrong)
	age(time.Minute)
	out, status := lab.try(t, "go", "test", "./buffer")
	assert.Equal(t, 1, status, out)
}

func TestBrokenRuleNamesTheLine(t *testing.T) {
	lab := workspace(t)
	lab.write(t, "buffer/buffer.go", strings.Replace(right, "capacity int\n", "capacity int\n\tdone chan int\n", 1))
	out, status := lab.try(t, "go", "test", "./buffer")
	assert.Equal(t, 1, status)
	assert.Contains(t, out, "buffer.go:10: rule:")
	assert.Contains(t, out, "Score: 0/100")
}

func TestHiddenSpecCountsButIsNotShown(t *testing.T) {
	lab, want := workspace(t), official(t, wrong)
	var hidden []string
	for _, spec := range want.Specs {
		if spec.Result == result.Fail {
			hidden = append(hidden, spec.ID)
		}
	}
	lab.write(t, "../course.yaml", "hidden: ["+strings.Join(hidden, ", ")+"]\n")
	lab.write(t, "buffer/buffer.go", wrong)
	lab.run(t, grader(t), "init", ".", "buffer", "--course", "../course.yaml")
	out, status := lab.try(t, "go", "test", "./buffer", "-v")
	assert.Equal(t, 1, status)
	assert.Contains(t, out, fmt.Sprintf("Score: %d/100", *want.Score))
	assert.NotContains(t, out, "TestSpecs/"+hidden[0])
	assert.NotContains(t, out, "Replay:")
}
