package report

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

func render(t *testing.T, f Format, o Options, subs ...result.Submission) string {
	t.Helper()
	if o.Getenv == nil {
		o.Getenv = env(nil)
	}
	var b strings.Builder
	require.NoError(t, Write(&b, f, result.Results{Version: result.Version, Assignment: "futexlock", Seed: 1, Submissions: subs}, o))
	return b.String()
}

func env(values map[string]string) func(string) string {
	return func(name string) string { return values[name] }
}

func goTest(_, token string) string { return "go test ./futexlock -replay " + token }

func TestSharedFailureIsShownOnce(t *testing.T) {
	text := render(t, Text, Options{Replay: goTest}, reporttest.Wrong("s01"))
	assert.True(t, strings.HasSuffix(text, `
FAIL  wakes every sleeper  0/25  (futexlock.go)
FAIL  works with 40 threads  0/15
deadlock: B sleeps in Lock, though the lock is free and nobody is left to wake it.

`+reporttest.Deadlock().Trace+`
Hint: what tells Unlock that someone sleeps, and can it be cleared before they do?
Replay: go test ./futexlock -replay 3kq9x

Hidden specs account for 10 of the 100 points.
Score: 50/100
`), text)
	assert.Equal(t, 1, strings.Count(text, "deadlock:"))
	assert.Contains(t, text, "PASS  locks and unlocks  10/10  (all 4,120 schedules")
}

func TestSubtestsPointToASharedFailure(t *testing.T) {
	sub := reporttest.Wrong("s01")
	assert.Contains(t, SpecText(sub, "wakeup", Options{}), "Replay token: 3kq9x")
	assert.Contains(t, SpecText(sub, "wide", Options{}), `This is the failure shown for "wakes every sleeper".`)
	assert.NotContains(t, SpecText(sub, "wide", Options{}), "FutexWait")
	assert.Empty(t, SpecText(sub, sub.Specs[5].ID, Options{}))
	assert.Contains(t, VerdictText(sub.ID, sub.Specs[5], Options{}), reporttest.Secret+" trace")
}

func TestOneFaultIsReportedOnceWithAllItCosts(t *testing.T) {
	at := func(message, pattern string, line int) result.Failure {
		return result.Failure{Kind: "invariant", Message: message, Hint: "?", Pattern: pattern, Suspects: []result.Place{{File: "a.go", Line: line}}}
	}
	grade := func(first, second result.Failure, awaits string) string {
		sub := reporttest.Fail(reporttest.Fail(reporttest.Right("s01"), first, 1), second, 2)
		sub.Specs[2].Awaits = awaits
		sub.Specs[3] = result.Spec{ID: "wide", Result: result.Skipped, Max: 15, Withheld: true, Awaits: "exclusion"}
		return render(t, Text, Options{}, sub)
	}
	race := at("two", "", 2)
	race.Kind = "data-race"
	for name, c := range map[string]struct {
		text   string
		faults int
	}{
		"same pattern":      {grade(at("one", "p", 1), at("two", "p", 2), ""), 1},
		"same line":         {grade(at("one", "", 1), at("two", "", 1), ""), 1},
		"needs the other":   {grade(at("one", "", 1), at("two", "", 2), "exclusion"), 1},
		"unrelated":         {grade(at("one", "", 1), at("two", "", 2), ""), 2},
		"other pattern":     {grade(at("one", "p", 1), at("two", "q", 2), "exclusion"), 2},
		"a race of its own": {grade(at("one", "", 1), race, "exclusion"), 2},
	} {
		assert.Equal(t, c.faults, strings.Count(c.text, "Hint:"), name)
		assert.Equal(t, 1, strings.Count(c.text, "SKIP"), name)
	}
	assert.Contains(t, grade(at("one", "", 1), at("two", "p", 1), ""), `
FAIL  wakes every sleeper  0/25
FAIL  lets one thread in at a time  0/25
SKIP  wide  0/15  (not counted until this is mended)
invariant: two
`)
}

func TestLongTraceKeepsItsEnds(t *testing.T) {
	f := result.Failure{Kind: "panic", Message: "m", Trace: "first\n" + strings.Repeat("row\n", 5000) + "last\n"}
	text := render(t, Text, Options{}, reporttest.Fail(reporttest.Right("s01"), f, 1))
	assert.Regexp(t, `(?s)first.*4,923 rows left out.*last`, text)
	assert.Less(t, strings.Count(text, "\n"), 100)
}

func TestSkippedSpecsTakeOneLine(t *testing.T) {
	sub := reporttest.Fail(reporttest.Right("s01"), reporttest.Deadlock(), 0)
	for i := range sub.Specs[1:] {
		spec := &sub.Specs[i+1]
		spec.Result, spec.Points, spec.Note = result.Skipped, 0, "the basics come first"
	}
	assert.Contains(t, render(t, Text, Options{}, sub), "\n\nSKIP  4 specs  0/80  (the basics come first)\n\n")
	assert.Contains(t, render(t, Text, Options{Class: true}, sub), "skipped: 5 specs -90  the basics come first\n")
}

func TestRejectionAndError(t *testing.T) {
	assert.Equal(t, `REJECTED  No spec can run until this is fixed:
futexlock.go:25: build: m.hold undefined (type *Mutex has no field or method hold)

Score: 0/100
`, render(t, Text, Options{}, reporttest.Rejected("s01")))
	assert.Regexp(t, `(?s)not a grade.*no space left.*Score: none`, render(t, Text, Options{}, reporttest.Broken("s01")))
}

func TestClassTable(t *testing.T) {
	assert.Equal(t, `SUBMISSION     SCORE  LOST
s01          100/100
s02           50/100  wakeup -25, wide -15  deadlock: B sleeps in Lock, though the lock is free and nobody is left to wake it.
                      classified-id -10 (hidden)  cost: classified message
s03            0/100  rejected: futexlock.go:25: build: m.hold undefined (type *Mutex has no field or method hold)
s04         no score  error (not a grade): no space left on device

futexlock, seed 1: 4 submissions, 1 with full marks, 1 rejected, 1 not graded; mean 50.0, median 50.
`, render(t, Text, Options{}, reporttest.Class(4)...))
	assert.Contains(t, render(t, Text, Options{Class: true}, reporttest.Right("学生")), "\n学生         100/100\n")
}

func TestColor(t *testing.T) {
	assert.Contains(t, render(t, Text, Options{Color: true}, reporttest.Wrong("s01")), "\x1b[1;31mFAIL\x1b[0m")
	assert.True(t, wantsColor(env(map[string]string{"TERM": "xterm"})))
	assert.False(t, wantsColor(env(map[string]string{"TERM": "xterm", "NO_COLOR": "1"})))
	assert.False(t, wantsColor(env(map[string]string{"TERM": "dumb"})))
	assert.False(t, UseColor(&strings.Builder{}))
}

func TestStudentTextStaysText(t *testing.T) {
	hostile := reporttest.Hostile(reporttest.Nasty)
	rejected, broken := reporttest.Rejected("::stop-commands::x"), reporttest.Broken("##[group]")
	rejected.Problems[0] = result.Problem{Kind: result.Build, Message: reporttest.Nasty, File: "::a,b.go", Line: 1}
	broken.Error = reporttest.Nasty
	for _, name := range Formats() {
		for _, subs := range [][]result.Submission{{hostile}, {rejected}, {broken}, {hostile, rejected, broken}} {
			if Format(name).Check(len(subs)) != nil {
				continue
			}
			text := render(t, Format(name), Options{}, subs...)
			assert.True(t, utf8.ValidString(text), name)
			assert.NotContains(t, text, "##[", name)
			for line := range strings.SplitSeq(text, "\n") {
				assert.False(t, strings.ContainsFunc(line, view.Invisible), "%s: %q", name, line)
				if strings.HasPrefix(strings.TrimSpace(line), "::") {
					assert.Equal(t, "github", name, line)
					assert.Regexp(t, `^::error (file=[^:,]+,line=1,)?title=[^:,]+::`, line)
				}
			}
		}
	}
}

func TestHiddenSpecsStayHidden(t *testing.T) {
	sub := reporttest.Wrong("s01")
	sub.Specs[4].Result, sub.Specs[4].Note = result.Skipped, sub.Specs[5].Name+" failed"
	sub.Native = &result.Native{Review: true, Notes: []string{sub.Specs[5].ID + " timed out"}}
	for _, f := range []Format{Text, JUnit, GitHub, Classroom50} {
		assert.NotContains(t, render(t, f, Options{}, sub), reporttest.Secret, f)
	}
	assert.NotContains(t, render(t, GitHub, Options{}, sub, reporttest.Wrong("s02")), reporttest.Secret)
}

func TestFormatNames(t *testing.T) {
	_, err := ParseFormat("xml")
	require.EqualError(t, err, `unknown format "xml": choose one of text, json, junit, github, gradescope, classroom50`)
	require.EqualError(t, Gradescope.Check(2), "the gradescope format holds exactly one submission, not 2")
}
