package report

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/result"
)

func parse[T any](t *testing.T, text string) (v T) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(text), &v))
	return v
}

func TestJSONKeepsItsBytesWhenReadBack(t *testing.T) {
	text := render(t, JSON, Options{}, append(reporttest.Class(4), reporttest.Hostile(reporttest.Nasty))...)
	r := parse[result.Results](t, text)
	assert.Equal(t, text, render(t, JSON, Options{}, r.Submissions...))
	assert.Equal(t, strings.ToValidUTF8(reporttest.Nasty, "\ufffd"), r.Submissions[4].ID)
	assert.Equal(t, 1, strings.Count(text, "null"), "only the missing score")
	assert.JSONEq(t, `{"version": 1, "assignment": "futexlock", "seed": 1, "submissions": []}`, render(t, JSON, Options{}))
}

func TestJUnit(t *testing.T) {
	var file junitFile
	text := render(t, JUnit, Options{}, append(reporttest.Class(4), reporttest.Hostile(reporttest.Nasty))...)
	require.NoError(t, xml.Unmarshal([]byte(text), &file))
	assert.Equal(t, junitCounts{Tests: 20, Failures: 5, Errors: 1}, file.junitCounts)
	failed := file.Suites[1].Cases[2]
	assert.Equal(t, "deadlock", failed.Failure.Type)
	assert.Equal(t, 20, failed.Line)
	assert.Contains(t, failed.Failure.Text, reporttest.Deadlock().Trace)
	assert.Equal(t, 1, file.Suites[2].Failures, "a rejection is no pass")
	assert.Equal(t, []junitProperty{{"status", "error"}, {"max", "100"}}, file.Suites[3].Properties)
}

func TestGradescope(t *testing.T) {
	doc := parse[gradescopeResults](t, render(t, Gradescope, Options{}, reporttest.Wrong("s01")))
	assert.Equal(t, 50.0, doc.Score)
	assert.Equal(t, "text", doc.OutputFormat)
	assert.NotContains(t, doc.Output, "50", "the total would give the hidden spec away")
	total := 0
	for _, test := range doc.Tests {
		total += int(test.Score)
		assert.Equal(t, strings.Contains(test.Name+test.Output, reporttest.Secret), test.Visibility == "hidden")
		assert.Equal(t, test.Score > 0, test.Status == "passed")
		assert.Equal(t, "text", test.OutputFormat)
	}
	assert.Equal(t, 50, total)

	doc = parse[gradescopeResults](t, render(t, Gradescope, Options{}, reporttest.Rejected("s01")))
	assert.Contains(t, doc.Output, "futexlock.go:25")
	assert.Equal(t, "failed", doc.Tests[0].Status)

	doc = parse[gradescopeResults](t, render(t, Gradescope, Options{}, reporttest.Broken("s01")))
	assert.Contains(t, doc.Output, "not a grade")
	assert.Equal(t, result.Error, doc.ExtraData.Status)
}

func TestClassroom50(t *testing.T) {
	o := Options{Now: time.Date(2026, 9, 1, 14, 0, 0, 0, time.FixedZone("", 7200)), Getenv: env(map[string]string{
		"CLASSROOM": "os", "ASSIGNMENT": "lab2", "SUBMISSION_TAG": "submit/1", "COMMIT_URL": "c", "RELEASE_URL": "r", "REVIEW_URL": "v",
	})}
	assert.JSONEq(t, `{"schema": "classroom50/result/v1", "classroom": "os", "assignment": "lab2", "submission": "submit/1",
		"commit": "c", "release": "r", "review": "v", "datetime": "2026-09-01T12:00:00Z", "score": 0, "max-score": 100,
		"tests": [{"test-name": "the submission builds and keeps the rules", "passed": false, "score": 0, "max-score": 100}]}`,
		render(t, Classroom50, o, reporttest.Rejected("s01")))

	doc := parse[classroomResult](t, render(t, Classroom50, o, reporttest.Wrong("s01")))
	assert.Equal(t, 50, doc.Score)
	assert.Equal(t, classroomTest{"hidden specs", false, 0, 10}, doc.Tests[5])
	assert.Zero(t, parse[classroomResult](t, render(t, Classroom50, o, reporttest.Broken("s01"))).MaxScore)
}

// withSummary returns options that write a step summary, and a way to read it.
func withSummary(t *testing.T) (Options, func() string) {
	path := filepath.Join(t.TempDir(), "summary.md")
	return Options{Getenv: env(map[string]string{"GITHUB_STEP_SUMMARY": path})}, func() string {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(data)
	}
}

var commands = regexp.MustCompile(`(?m)^::.*`)

func TestGitHub(t *testing.T) {
	o, summary := withSummary(t)
	o.Replay, o.Path = goTest, func(_, file string) string { return "a,b/" + file }
	assert.Equal(t, []string{"::error file=a%2Cb/futexlock.go,line=20,title=wakes every sleeper%2C and 1 more spec (-40)::" +
		"deadlock: B sleeps in Lock, though the lock is free and nobody is left to wake it.%0A" +
		"Hint: what tells Unlock that someone sleeps, and can it be cleared before they do?%0A" +
		"Replay: go test ./futexlock -replay 3kq9x",
	}, commands.FindAllString(render(t, GitHub, o, reporttest.Wrong("s01")), -1))
	assert.Contains(t, summary(), "## futexlock: 50/100")
	assert.Contains(t, summary(), reporttest.Deadlock().Trace)
	assert.NotContains(t, summary(), reporttest.Secret)
}

func TestStudentTextCannotLeaveItsFence(t *testing.T) {
	o, summary := withSummary(t)
	render(t, GitHub, o, reporttest.Hostile(reporttest.Nasty), reporttest.Right("s02"))
	outside := regexp.MustCompile("(?s)`````text\n.*?\n`````\n").ReplaceAllString(summary(), "")
	assert.Contains(t, outside, "&#60;img")
	assert.NotRegexp(t, "[<`\\[]", outside)
}

func TestPlatformLimits(t *testing.T) {
	flood := strings.Repeat(strings.Repeat("%é", 1000)+"\n", 100)
	rejected := reporttest.Rejected("s00")
	rejected.Problems[0].Message = flood
	class := []result.Submission{rejected}
	for range 40 {
		class = append(class, reporttest.Hostile(flood))
	}
	o, summary := withSummary(t)
	for range 2 { // a step that grades two assignments
		found := commands.FindAllString(render(t, GitHub, o, class...), -1)
		assert.Len(t, found, 10)
		for _, command := range found {
			assert.LessOrEqual(t, len(command), 4096)
			assert.NotContains(t, strings.NewReplacer("%25", "", "%0A", "").Replace(strings.SplitN(command, "::", 3)[2]), "%")
		}
	}
	assert.Less(t, len(summary()), 1<<20)
	assert.Contains(t, summary(), "The rest is left out")
	assert.Less(t, len(render(t, Gradescope, o, class[1])), 256<<10)
}
