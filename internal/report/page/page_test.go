package page

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/result"
)

var about = About{Assignment: "futexlock", Title: "Futex lock", Seed: 1}

func studentHTML(t *testing.T, sub result.Submission) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, Student(&b, about, sub))
	return b.String()
}

func indexHTML(t *testing.T, class []result.Submission) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, Index(&b, about, class, func(id string) string { return "pages/" + id + ".html" }))
	return b.String()
}

func TestStudentPageIsFitToSend(t *testing.T) {
	page := studentHTML(t, reporttest.Wrong("s02"))
	assert.NotContains(t, page, reporttest.Secret)
	assert.NotContains(t, page, `blamed" id="f0-12"`, "the line of the hidden failure")
	assert.NotContains(t, page, `blamed" id="f0-20"`, "where a failure shows is no suspect")
	assert.NotRegexp(t, `(href|src)="[^#]|url\(|@import`, page)
	assert.Equal(t, 1, strings.Count(page, `class="player"`))
}

// explained is a deadlock with suspects, the state at each step and a mend.
func explained(id string) result.Submission {
	f := reporttest.Deadlock()
	f.Suspects, f.Look = []result.Place{{File: f.File, Line: 26}}, "Look at line 26: `m.waiting` is cleared <here>."
	f.Mend, f.Cause = "--- a\n+++ a\n-"+reporttest.Secret+"\n+mended\n", reporttest.Secret+" `cause`"
	f.Timeline.State = []result.Part{{Name: "m.held", Kind: "variable"}, {Name: "m.waiting", Kind: "variable"}}
	f.Timeline.Rows[0].Changes = []result.Change{{Part: 0, Value: "1"}, {Part: 1, Value: "false"}}
	f.Timeline.Rows[3].Changes = []result.Change{{Part: 1, Value: "true"}, {Part: 9, Value: "no such part"}}
	f.Timeline.Rows[6].Changes = []result.Change{{Part: 0, Value: "0"}}
	return reporttest.Fail(reporttest.Right(id), f, 2)
}

func TestOnlyTheInstructorSeesAMend(t *testing.T) {
	page := studentHTML(t, explained("s01"))
	assert.NotContains(t, page, reporttest.Secret)
	assert.Contains(t, page, `blamed" id="f0-26"`)
	assert.Contains(t, page, "<code>m.waiting</code> is cleared &lt;here&gt;.")
	assert.Contains(t, indexHTML(t, []result.Submission{explained("s01")}), `<span class="added">&#43;mended`)
}

func TestOneCauseIsOneGroup(t *testing.T) {
	other := explained("s02")
	other.Specs[2].Failure.Kind = "livelock"
	found := groups([]*classRow{newRow(reporttest.Fail(reporttest.Right("s03"), reporttest.Deadlock(), 2), ""), newRow(explained("s01"), ""), newRow(other, "")})
	require.Len(t, found, 2)
	assert.Len(t, found[0].Members, 2)
	assert.Equal(t, reporttest.Secret+" `cause`", found[0].Cause)
}

func TestPagesWithoutSpecs(t *testing.T) {
	assert.Regexp(t, `(?s)futexlock.go:25.*m.hold undefined.*class="line blamed"`, studentHTML(t, reporttest.Rejected("s01")))
	assert.Contains(t, studentHTML(t, reporttest.Broken("s01")), "This is not a grade")
	assert.Contains(t, indexHTML(t, nil), "No spec ran.")
}

func TestTimelineWithoutItsSource(t *testing.T) {
	f := reporttest.Deadlock()
	f.Timeline.Rows[2].Line, f.Timeline.Rows[3].Thread = 999, 7
	sub := reporttest.Fail(reporttest.Right("s01"), f, 1)
	assert.Contains(t, studentHTML(t, sub), "m.waiting.Store(true)</span>")
	sub.Sources = nil
	assert.NotContains(t, studentHTML(t, sub), "data-at=")
}

func TestHighlightKeepsTheText(t *testing.T) {
	lines := []string{"func f() { /* a <b>", "", "c */ s := `x", "y` + \"</code>&\" // é", "\t'unclosed # 0x"}
	got := highlight(lines)
	require.Len(t, got, len(lines))
	tags := regexp.MustCompile(`</?span[^>]*>`)
	for i, line := range lines {
		plain := tags.ReplaceAllString(string(got[i]), "")
		assert.NotContains(t, plain, "<")
		assert.Equal(t, line, html.UnescapeString(plain))
	}
	assert.Contains(t, string(got[2]), `<span class="comment">c */</span>`)
}

func TestSameFaultMeansSameSpecsAndKinds(t *testing.T) {
	reworded, spins := reporttest.Deadlock(), reporttest.Deadlock()
	reworded.Message, spins.Kind = "C sleeps in acquire.", "livelock"
	var rows []*classRow
	for i, f := range []result.Failure{spins, reworded, reporttest.Deadlock(), reporttest.Deadlock()} {
		rows = append(rows, newRow(reporttest.Fail(reporttest.Right(string(rune('a'+i))), f, 2), ""))
	}
	found := groups(append(rows, newRow(reporttest.Right("e"), ""), newRow(reporttest.Broken("f"), "")))
	require.Len(t, found, 2)
	require.Len(t, found[0].Members, 3)
	for i, m := range found[0].Members {
		assert.Same(t, rows[i+1], m.classRow)
	}
	assert.Equal(t, reporttest.Deadlock().Message, found[0].Example.Sentence)
	assert.Equal(t, []string{"livelock"}, found[1].Kinds)
}
