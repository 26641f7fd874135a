package outdir

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// graded is a folder with s01 at 100, s02 at 50 and s03 at 0, from Canvas.
func graded(t *testing.T) (dir string, class []result.Submission) {
	class = reporttest.Class(3)
	return write(t, t.TempDir(), newRun(class, 1, 1), class), class
}

func alone(id string, within ...string) job {
	j := newRun(nil, 1, 1)
	j.class = []Entry{{ID: id, Alone: true, Within: within}}
	return j
}

func scores(t *testing.T, dir string) string {
	t.Helper()
	r, err := Read(dir)
	require.NoError(t, err)
	var rows []string
	for _, sub := range r.Submissions {
		rows = append(rows, sub.ID+"="+strings.TrimSuffix(view.Score(sub), "/100"))
	}
	return strings.Join(rows, " ")
}

func put(t *testing.T, dir, name, text string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
	require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
}

// refuses requires an error, and a folder that is as it was.
func refuses(t *testing.T, dir, want string, j job, class ...result.Submission) {
	t.Helper()
	before := contents(t, dir)
	_, err := j.try(t, dir, class...)
	assert.ErrorContains(t, err, want)
	assert.Equal(t, before, contents(t, dir))
}

func TestOneStudentIsUpdated(t *testing.T) {
	dir, class := graded(t)
	put(t, dir, "pages/mine.html", "mine")
	put(t, dir, "pages/s03.html", "with my remarks")
	before := contents(t, dir)
	outcome, err := alone("s02").try(t, dir, reporttest.Right("s02"))
	require.NoError(t, err)
	assert.Contains(t, outcome.Notes, "s02: 100/100, was 50/100.")

	mended := reporttest.Right("s02")
	mended.Student = class[1].Student
	class[1] = mended
	want := contents(t, write(t, t.TempDir(), newRun(class, 1, 1), class))
	want["pages/mine.html"], want["pages/s03.html"], want["earlier/1/grades.csv"] = "mine", "with my remarks", before[gradesFile]
	assert.Equal(t, want, contents(t, dir))
}

func TestASecondDownloadIsAdded(t *testing.T) {
	dir, class := graded(t)
	renamed := reporttest.Right("s02-married")
	renamed.Student = class[1].Student
	later := []result.Submission{reporttest.Wrong("s00"), reporttest.Wrong("s01.go"), renamed}
	outcome, err := newRun(later, 1, 1).try(t, dir, later...)
	require.NoError(t, err)
	assert.Equal(t, "s00=50 s01=100 s01.go=50 s02-married=100 s03=0", scores(t, dir))
	assert.Contains(t, outcome.Notes, "s01.go has a row of its own beside s01: check whether they are one student.")
	assert.Contains(t, outcome.Notes, "Kept 2 rows from an earlier run: s01, s03.")
	assert.NoFileExists(t, filepath.Join(dir, "pages", "s02.html"))
	assert.Equal(t, 1, strings.Count(contents(t, dir)[canvasFile], ",1002,"))
}

func TestWhoseRowAFileIs(t *testing.T) {
	var class []result.Submission
	for id, who := range map[string]*result.Student{
		"s01.zip": nil, "s02.go": nil, "s02.zip": nil, "s.three": nil,
		"s04_1004":  {Platform: "canvas", Name: "s04", UserID: "1004"},
		"anon_x5Yz": {Platform: "canvas", UserID: "x5Yz"},
		"S 06_16":   {Platform: "moodle", Name: "S 06", UserID: "16"},
		"s07":       {Platform: "blackboard", UserID: "s07"},
		"S 08_18":   {Platform: "brightspace", Name: "S 08", UserID: "18"},
	} {
		class = append(class, reporttest.Wrong(id))
		class[len(class)-1].Student = who
	}
	for name, row := range map[string]string{
		"s01": "s01.zip", "S01.tar.gz": "s01.zip", "s02.go": "s02.go", "s.four": "s.four", "s04_10040_7_a.go": "s04_10040_7_a.go",
		"s04_1004.go": "s04_1004", "s04_1004_7_a.go": "s04_1004", "s04_LATE_1004_7_a.go": "s04_1004", "LATE_anon_x5Yz_7_a.go": "anon_x5Yz",
		"S 06_16_assignsubmission_file": "S 06_16", "Lab_s07_attempt_2026-09-01-10-00-00_a.go": "s07",
		"18-99 - S 08 - Sep 24, 2026 926 PM": "S 08_18",
	} {
		dir := write(t, t.TempDir(), newRun(class, 1, 1), class)
		write(t, dir, alone(name), []result.Submission{reporttest.Right(name)})
		assert.Contains(t, " "+scores(t, dir), " "+row+"=100", name)
		assert.Equal(t, 1, strings.Count(scores(t, dir), "=100"), name)
	}
	dir := write(t, t.TempDir(), newRun(class, 1, 1), class)
	refuses(t, dir, "say which with --as", alone("s02"))
	refuses(t, dir, `has "s07", whose folder it is in: give --as`, alone("a.go", "lab", "s07"))
	both := alone("s01")
	both.class = append(both.class, Entry{ID: "s01.go", Alone: true})
	refuses(t, dir, `both "s01" and "s01.go" fit`, both)
}

func TestRunsAreNotMixed(t *testing.T) {
	dir, class := graded(t)
	for want, change := range map[string]func(*job){
		`the assignment "futexlock", not "buffer"`: func(j *job) { j.Assignment = "buffer" },
		"the seed: 1 and 2":                        func(j *job) { j.Seed = 2 },
		"gradebook title":                          func(j *job) { j.Gradebook = "Lab 9" },
		"assignment or course file":                func(j *job) { j.Settings[RubricSetting] = "other" },
		"--ignore-rules":                           func(j *job) { j.Settings["--ignore-rules"] = "true" },
		"give each shard its own --out":            func(j *job) { j.Shards = 2 },
	} {
		j := alone("s02")
		change(&j)
		refuses(t, dir, want, j)
	}
	whole := newRun(class, 1, 1)
	whole.Assignment = "buffer"
	refuses(t, dir, "holds the grades of", whole)

	whole.Assignment, whole.Seed = "futexlock", 2
	refuses(t, dir, "no grade for s01", whole, reporttest.Broken("s01"), class[1], class[2])
	assert.Contains(t, contents(t, write(t, dir, whole, class))[resultsFile], `"seed": 2`)
}

func TestAFaultOfTheHostBlanksNoGrade(t *testing.T) {
	dir, class := graded(t)
	before := contents(t, dir)
	same := reporttest.Broken("s01")
	same.Sources = class[0].Sources
	outcome, err := newRun(class, 1, 1).try(t, dir, same, class[1], class[2])
	require.NoError(t, err)
	assert.Equal(t, 1, outcome.Errors)
	assert.Contains(t, outcome.Notes[0], "s01 could not be graded, and keeps 100/100")
	assert.Equal(t, before, contents(t, dir))

	// If the work may be newer, the class page says so until it has been graded.
	const warning = "s02 keeps 50/100 from an earlier run"
	write(t, dir, alone("s02"), []result.Submission{reporttest.Broken("s02")})
	write(t, dir, alone("s01"), class[:1])
	assert.Equal(t, before[canvasFile], contents(t, dir)[canvasFile])
	assert.Contains(t, contents(t, dir)[indexFile], warning)
	assert.Equal(t, before, contents(t, write(t, dir, alone("s02"), class[1:2])))
}

func TestOtherPeoplesFilesAreRefused(t *testing.T) {
	class := reporttest.Class(3)
	for _, name := range []string{resultsFile, sourcesFile, runFile, indexFile, gradesFile, excelFile, canvasFile, "pages/s02.html"} {
		fresh := t.TempDir()
		used, _ := graded(t)
		for _, dir := range []string{fresh, used} {
			put(t, dir, name, "mine")
			refuses(t, dir, filepath.FromSlash(name), newRun(class, 1, 1))
		}
	}
}

func TestAFolderWithoutItsResults(t *testing.T) {
	dir, class := graded(t)
	require.NoError(t, os.Remove(filepath.Join(dir, resultsFile)))
	refuses(t, dir, "the grades of s01, s03 cannot be kept", alone("s02"))
	assert.Equal(t, "s01=100 s02=50 s03=0", scores(t, write(t, dir, newRun(class, 1, 1), class)))
}

// asFirstRelease takes out what the first release did not write.
func asFirstRelease(t *testing.T, dir string) {
	rec, err := readRecord(dir)
	require.NoError(t, err)
	maps.DeleteFunc(rec.Digests, func(name, _ string) bool { return name != resultsFile && name != sourcesFile })
	rec.Settings, rec.Given = map[string]string{KitSetting: "first", RubricSetting: "first"}, nil
	data, err := json.Marshal(rec)
	require.NoError(t, err)
	put(t, dir, runFile, string(data))
	require.NoError(t, os.Remove(filepath.Join(dir, excelFile)))
}

func TestAFolderOfTheFirstRelease(t *testing.T) {
	dir, class := graded(t)
	asFirstRelease(t, dir)
	put(t, dir, canvasFile, "edited")
	reweighed := reporttest.Right("s02")
	reweighed.Specs[0].Max++
	refuses(t, dir, "the spec basics is worth 10 and worth 11", alone("s02"), reweighed)

	files := contents(t, write(t, dir, alone("s02"), []result.Submission{reporttest.Right("s02")}))
	assert.Equal(t, "s01=100 s02=100 s03=0", scores(t, dir))
	assert.Equal(t, "edited", files["earlier/1/canvas.csv"])
	assert.Contains(t, files[indexFile], "One version of the grader graded s02")
	assert.NotContains(t, contents(t, write(t, dir, newRun(class, 1, 1), class))[indexFile], "One version")
}

func TestAShardIsUpdatedAndStillMerges(t *testing.T) {
	class := reporttest.Class(3)
	one, two, out := write(t, t.TempDir(), newRun(class, 1, 2), class), write(t, t.TempDir(), newRun(class, 2, 2), class), t.TempDir()
	refuses(t, one, "holds shard 1/2, and this is shard 2/2", newRun(class, 2, 2))
	refuses(t, one, "has no row for s02", alone("s02"))
	write(t, two, alone("s02"), []result.Submission{reporttest.Right("s02")})
	_, err := Merge(t.Context(), []string{one, two}, out, Options{})
	require.NoError(t, err)
	assert.Equal(t, "s01=100 s02=100 s03=0", scores(t, out))

	class[0] = reporttest.Broken("s01")
	outcome, err := Merge(t.Context(), []string{write(t, t.TempDir(), newRun(class, 1, 2), class), two}, out, Options{})
	require.NoError(t, err)
	assert.Equal(t, 1, outcome.Errors)
	assert.Equal(t, "s01=100 s02=100 s03=0", scores(t, out))
}

func TestGradersTakeTurns(t *testing.T) {
	dir, want := t.TempDir(), []string{}
	var all sync.WaitGroup
	for i := range 8 {
		id := fmt.Sprintf("s%02d", i+1)
		want = append(want, id+"=100")
		all.Go(func() {
			_, err := alone(id).try(t, dir, reporttest.Right(id))
			assert.NoError(t, err)
		})
	}
	all.Wait()
	assert.Equal(t, strings.Join(want, " "), scores(t, dir))
}

func TestTheWorksheetOfAFolder(t *testing.T) {
	const head = "Identifier,Status,Grade,Maximum Grade,Last modified (grade)\n"
	dir, sheets := t.TempDir(), t.TempDir()
	class := []result.Submission{reporttest.Wrong("s01")}
	class[0].Student = &result.Student{Platform: "moodle", UserID: "11"}
	with := func(j job, row string) job {
		put(t, sheets, "sheet.csv", head+row)
		j.Worksheet = filepath.Join(sheets, "sheet.csv")
		return j
	}
	refuses(t, dir, "matches nobody", with(newRun(class, 1, 1), "Participant 12,,,10,-"))
	files := contents(t, write(t, dir, with(newRun(class, 1, 1), "Participant 11,Submitted - 1 hour late,,10,-"), class))
	assert.Contains(t, files[gradesFile], ",50,100,late,")

	own := newRun(class, 1, 1)
	own.Worksheet = filepath.Join(dir, moodleFile)
	refuses(t, dir, "is the worksheet, and also where", own)

	files = contents(t, write(t, dir, alone("s01"), []result.Submission{reporttest.Right("s01")}))
	assert.Contains(t, files[moodleFile], "late,10,10,-")
	assert.Contains(t, files[gradesFile], ",100,100,late,")

	// The first grade comes back from Moodle, after an extension.
	files = contents(t, write(t, dir, with(alone("s01"), "Participant 11,Submitted,5.00,10,-"), []result.Submission{reporttest.Right("s01")}))
	assert.Contains(t, files[moodleFile], "Submitted,10,10,-")
	assert.Contains(t, files[gradesFile], ",100,100,,")
}
