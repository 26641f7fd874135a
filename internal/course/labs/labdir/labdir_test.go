package labdir_test

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/course/labs/labdir"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/result"
)

func file(name, text string) labdir.File { return labdir.File{Name: name, Data: []byte(text)} }

func setup(more string) labdir.Setup {
	return labdir.Setup{
		Lab: file("lab.yaml", "title: Lab 2\npoints: 50\nproblems: [a, b]\n"+more), Shard: 1, Shards: 1,
		Problems: []labs.Problem{
			{LabPart: result.LabPart{ID: "a", Points: 25}, Starter: result.Source{Name: "a.go"}},
			{LabPart: result.LabPart{ID: "b", Points: 25}, Starter: result.Source{Name: "b.go"}},
		},
	}
}

// work earns 25 of 50.
func work(platform, name, number string) *labs.Work {
	sub := reporttest.Wrong("")
	answer := labs.Answer{Result: sub, Sources: sub.Sources}
	return &labs.Work{
		ID: name + "_" + number, Student: &result.Student{Platform: platform, Name: name, UserID: number},
		Turn: 1, Answers: map[string]labs.Answer{"a": answer, "b": answer},
	}
}

func update(t *testing.T, dir string, s labdir.Setup, run ...*labs.Work) string {
	t.Helper()
	w, err := labdir.Open(t.Context(), dir, s, func() {})
	require.NoError(t, err)
	defer w.Close()
	require.NoError(t, w.Check(run))
	_, notes, err := w.Finish(run)
	require.NoError(t, err)
	return strings.Join(notes, "\n")
}

func read(t *testing.T, dir, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	return string(data)
}

func unzip(t *testing.T, dir, name string) map[string]string {
	t.Helper()
	archive, err := zip.OpenReader(filepath.Join(dir, name))
	require.NoError(t, err)
	defer archive.Close()
	files := map[string]string{}
	for _, f := range archive.File {
		data, err := fs.ReadFile(archive, f.Name)
		require.NoError(t, err)
		files[f.Name] = string(data)
	}
	return files
}

func TestMoodle(t *testing.T) {
	const header = "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,Last modified (grade),Feedback comments\n"
	dir, s := t.TempDir(), setup("students: {11: {note: a < b}}")
	s.Worksheet = file("sheet.csv", header+"Participant 11,One_A,,,10,Yes,-,\nParticipant 12,Two,,,10,Yes,-,see me\nParticipant 13,Three,,9,10,Yes,-,\n")
	notes := update(t, dir, s, work("moodle", "One_A", "11"), work("moodle", "Two", "12"), work("moodle", "Three", "13"))
	filled := read(t, dir, "moodle.csv")
	assert.Contains(t, filled, `One_A,,5,10,Yes,-,"Lab 2: 25/50. a: 50/100, for 12.5 of 25 points. b: 50/100, for 12.5 of 25 points. Note: a &lt; b"`)
	assert.Contains(t, filled, "Two,,5,10,Yes,-,see me\nParticipant 13,Three,,9,10,Yes,-,\n", "a person's comment and grade stay")
	assert.Contains(t, notes, "keeps 9")
	assert.Contains(t, unzip(t, dir, "moodle-feedback.zip"), "onea_11_assignsubmission_file_feedback.html")

	s = setup("students: {11: {score: 50}}")
	s.Worksheet = file("sheet.csv", filled)
	assert.Contains(t, update(t, dir, s), "One_A_11: 50/50, was 25/50.")
	assert.Contains(t, read(t, dir, "moodle.csv"), `One_A,,10,10,Yes,-,"Lab 2: 50/50.`, "the grader's own grade and comment are replaced")
	assert.Contains(t, read(t, dir, "earlier/1/grades.csv"), "One_A_11,One_A,25,")
}

func TestCanvasFeedbackOpensUnderTheUploadsName(t *testing.T) {
	dir, loose, zipped := t.TempDir(), work("canvas", "7", "5001"), work("canvas", "two", "5002")
	loose.Receipt, zipped.Receipt = intake.Receipt{Attachment: 91, File: "a.go"}, intake.Receipt{Attachment: 92, File: "lab.ZIP"}
	update(t, dir, setup(""), loose, zipped)
	files := unzip(t, dir, "canvas-feedback.zip")
	assert.Contains(t, files["student7_5001_91_feedback.txt"], "Lab 2: 25/50")
	assert.NotContains(t, files["student7_5001_91_feedback.txt"], reporttest.Secret)
	assert.True(t, strings.HasPrefix(files["two_5002_92_feedback.zip"], "PK"))
}

func TestImportsFollowTheRoster(t *testing.T) {
	for name, c := range map[string]struct{ roster, want string }{
		"blackboard.csv":  {"Username,Availability,Lab 2 [Total Pts: 50 Score] |77\ns01,Yes,\ns02,Yes,", "Username,Lab 2 [Total Pts: 50 Score] |77\ns01,25\n"},
		"brightspace.csv": {"Username,End-of-Line Indicator\n#s01,#", "Username,Lab 2 Points Grade,End-of-Line Indicator\ns01,25,#\n"},
	} {
		dir, s := t.TempDir(), setup("")
		s.Roster = file("roster.csv", c.roster)
		update(t, dir, s, work("blackboard", "One", "s01"), work("blackboard", "Stranger", "s09"))
		assert.Equal(t, c.want, read(t, dir, name))
	}
}

func TestPagesAndTables(t *testing.T) {
	dir, s := t.TempDir(), setup(`students: {s01: {note: "<img src=x>"}}`)
	s.Roster = file("roster.csv", "id,name\ns01,=cmd()<b>\ns02,Two")
	update(t, dir, s, work("blackboard", "", "s01"), work("blackboard", "", "s02"))
	assert.Contains(t, read(t, dir, "grades.csv"), "s01,'=cmd()<b>,25,")
	index, page := read(t, dir, "index.html"), read(t, dir, "pages/s01.html")
	assert.Contains(t, index, "The same as the answer of s02")
	for _, markup := range []string{"<img", "()<b>"} {
		assert.NotContains(t, index+page, markup)
	}
	assert.NotContains(t, page, "s02")
	assert.NotContains(t, page, reporttest.Secret)

	ids := map[string]bool{}
	for _, m := range regexp.MustCompile(` id="([^"]+)"`).FindAllStringSubmatch(page, -1) {
		assert.False(t, ids[m[1]], "the id %s is used twice", m[1])
		ids[m[1]] = true
	}
	links := regexp.MustCompile(`(?:href="#|data-at=")([^"]+)"`).FindAllStringSubmatch(page, -1)
	require.NotEmpty(t, links)
	for _, m := range links {
		assert.True(t, ids[m[1]], "nothing has the id %s", m[1])
	}
}
