package outdir

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/result"
)

// job is a run over a class.
type job struct {
	Run
	Options
	class []Entry
}

func newRun(class []result.Submission, shard, shards int) job {
	j := job{Run: Run{Assignment: "futexlock", Seed: 1, Shard: shard, Shards: shards, Settings: map[string]string{"kit": "a"}}}
	for _, sub := range class {
		j.class = append(j.class, Entry{ID: sub.ID, Student: sub.Student})
	}
	return j
}

// try adds the run's share of class, last first.
func (j job) try(t *testing.T, dir string, class ...result.Submission) (Outcome, error) {
	t.Helper()
	w, err := Open(t.Context(), dir, j.Run, j.class, j.Options)
	if err != nil {
		return Outcome{}, err
	}
	defer w.Close()
	for i, sub := range slices.Backward(class) {
		if i%j.Shards == j.Shard-1 {
			require.NoError(t, w.Add(sub))
		}
	}
	return w.Finish()
}

func write(t *testing.T, dir string, j job, class []result.Submission) string {
	t.Helper()
	_, err := j.try(t, dir, class...)
	require.NoError(t, err)
	return dir
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(data)
		return err
	}))
	return files
}

func TestFolder(t *testing.T) {
	class := reporttest.Class(3)
	dir := write(t, t.TempDir(), newRun(class, 1, 1), class)
	files := contents(t, dir)
	assert.Equal(t, "canvas.csv grades-excel.csv grades.csv index.html pages/s01.html pages/s02.html pages/s03.html results.json run.json sources.jsonl",
		strings.Join(slices.Sorted(maps.Keys(files)), " "))
	var stdout strings.Builder
	require.NoError(t, report.Write(&stdout, report.JSON, result.Results{Assignment: "futexlock", Seed: 1, Submissions: class}, report.Options{}))
	assert.Equal(t, stdout.String(), files[resultsFile])

	r, err := Read(dir)
	require.NoError(t, err)
	assert.Equal(t, 50, *r.Submissions[1].Score)
}

func TestMergeGivesTheBytesOfOneRun(t *testing.T) {
	class := append(reporttest.Class(9), reporttest.Hostile(reporttest.Nasty))
	class[0].Student = &result.Student{Platform: "moodle", UserID: "11"}
	grade := func(shard, shards int) string {
		run := newRun(class, shard, shards)
		run.Worksheet = "../gradebook/testdata/worksheet.csv"
		return write(t, t.TempDir(), run, class)
	}
	want := contents(t, grade(1, 1))
	assert.Contains(t, want[moodleFile], ",20,20.00,")
	for _, shards := range []int{3, 11} { // 11 leaves a shard empty
		var dirs []string
		for i := shards; i > 0; i-- {
			dirs = append(dirs, grade(i, shards))
		}
		out := t.TempDir()
		_, err := Merge(t.Context(), dirs, out, Options{})
		require.NoError(t, err)
		assert.Equal(t, want, contents(t, out))
	}
}

func TestMergeRefusesByName(t *testing.T) {
	class := reporttest.Class(4)
	t.Chdir(t.TempDir())
	second := func(dir string, change func(*job)) string {
		run := newRun(class, 2, 2)
		change(&run)
		return write(t, dir, run, class)
	}
	write(t, "one", newRun(class, 1, 2), class)
	second("two", func(*job) {})
	require.NoError(t, os.WriteFile(filepath.Join(second("edited", func(*job) {}), resultsFile), []byte("{}"), 0o666))
	require.NoError(t, os.Mkdir("empty", 0o777))
	for want, dirs := range map[string][]string{
		"shard 2/2 is missing":                                             {"one"},
		"shards 1/3, 3/3 are missing":                                      {second("third", func(r *job) { r.Shards = 3 })},
		"shard 2/2 is given twice: two and copy":                           {"one", "two", second("copy", func(*job) {})},
		"seed (shard 2/2) and one (shard 1/2) differ in the seed: 2 and 1": {"one", second("seed", func(r *job) { r.Seed = 2 })},
		"differ in the number of shards":                                   {"one", "third"},
		"differ in the assignment":                                         {"one", second("other", func(r *job) { r.Assignment = "buffer" })},
		`differ in kit: "b" and "a"`:                                       {"one", second("kit", func(r *job) { r.Settings["kit"] = "b" })},
		"only one of them knows s99":                                       {"one", second("late", func(r *job) { r.class = append(r.class, Entry{ID: "s99"}) })},
		"has changed since shard 2/2 was graded":                           {"one", "edited"},
		"empty has no run.json":                                            {"one", "empty"},
		"nowhere: no such folder":                                          {"one", "nowhere"},
		"no result for s04":                                                {"one", write(t, "short", newRun(class, 2, 2), class[:3])},
		`"s01" is in both one and overlap`:                                 {"one", write(t, "overlap", newRun(class, 2, 2), []result.Submission{class[1], class[0]})},
	} {
		_, err := Merge(t.Context(), dirs, "out", Options{})
		require.ErrorContains(t, err, want)
		assert.NoFileExists(t, filepath.Join("out", resultsFile))
	}
	_, err := Merge(t.Context(), []string{"one", "two"}, "./two", Options{})
	assert.ErrorContains(t, err, "two is both a shard and the folder to write")
}

func TestAnInterruptedRunChangesNothing(t *testing.T) {
	class := reporttest.Class(2)
	j := newRun(class, 1, 1)
	dir := write(t, t.TempDir(), j, class)
	before := contents(t, dir)

	w, err := Open(t.Context(), dir, j.Run, j.class, j.Options)
	require.NoError(t, err)
	require.NoError(t, w.Add(reporttest.Wrong("s01")))
	w.Close()
	assert.Equal(t, before, contents(t, dir))
}

func TestPageNames(t *testing.T) {
	ids := []string{"s01", "S02", "s02", "a b", "a/b", "../x", `..\x`, "NUL", "", "é", "e\u0301", strings.Repeat("長", 200), strings.Repeat("長", 201)}
	names, seen := pageNames(ids), map[string]bool{}
	for _, id := range ids {
		name := names[id]
		assert.Regexp(t, `^[\pL\d_][\pL\d_.~-]*\.html$`, name)
		assert.Less(t, len(name), 200)
		assert.False(t, seen[strings.ToLower(name)], name)
		seen[strings.ToLower(name)] = true
	}
	assert.Equal(t, "s01.html", names["s01"])
	assert.Equal(t, "_NUL.html", names["NUL"])
}

func TestSubmissionsAreNotHeldInMemory(t *testing.T) {
	const n, size = 40, 1 << 20
	class := reporttest.Class(n)
	j := newRun(class, 1, 1)
	w, err := Open(t.Context(), t.TempDir(), j.Run, j.class, j.Options)
	require.NoError(t, err)
	defer w.Close()
	for i, sub := range class {
		sub.Sources = []result.Source{{Name: "a.go", Text: fmt.Sprint(i, strings.Repeat("x", size))}}
		require.NoError(t, w.Add(sub))
	}
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	assert.Less(t, m.HeapAlloc, uint64(n*size/2))
}
