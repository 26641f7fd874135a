package intake_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
)

func largeFile(pkg, mark string, size int) string {
	return code(pkg, mark, "var "+mark+" = `"+strings.Repeat("x", size)+"`")
}

func TestWhatLiesBesideAnAnswerCostsNothing(t *testing.T) {
	a := answer("a")
	queue := code("queue", "queue", answerBody)
	workspace := func(buffer string) files {
		return files{"go.mod": "", "buffer/buffer.go": buffer, "queue/queue.go": queue}
	}
	deep := files{"b.go": answer("old")}.zip(t)
	for range 6 {
		deep = files{"in.zip": deep}.zip(t)
	}
	packages, bulky := files{}, files{}
	for i := range 201 {
		packages[fmt.Sprint("a/p", i, "/p.go")] = code("p", "p", "func New() {}")
	}
	for i := range 18 {
		bulky[fmt.Sprint("a", i, ".go")] = largeFile("data", "table", 1_000_000)
	}
	for name, c := range map[string]struct {
		files           files
		outcome, review string
	}{
		"nothing":             {workspace(a), "a", ""},
		"a copy":              {workspace(a).with(files{"copy.zip": workspace(a).zip(t)}), "a", ""},
		"starter below":       {workspace(starter).with(files{"buffer.go": a}), "a", "buffer/buffer.go is an untouched starter, and was passed over"},
		"starter, other name": {workspace(starter).with(files{"mine/lab3.go": code("main", "a", answerBody)}), "a", "untouched starter"},
		"starter, zipped":     {workspace(starter).with(files{"done.zip": workspace(a).zip(t)}), "a", "untouched starter"},
		"starter, for Linux":  {files{"buffer.go": starter, "mine.go": "//go:build ignore\n\n" + a}, "a", "untouched starter"},
		"another's answer":    {workspace(starter).with(files{"mine.go": queue}), "starter", ""},
		"last week's starter": {workspace(a).with(files{"lab2.zip": workspace(starter).zip(t)}), "a", ""},
		"last week's answer":  {workspace(a).with(files{"lab2.zip": workspace(answer("old")).zip(t)}), "a", "was graded, and not "},
		"last week's folder":  {workspace(a).with(workspace(answer("old")).under("old/")), "a", "was graded, and not "},
		"zipped workspace":    {files{"buffer.go": a, "lab2.zip": workspace(answer("old")).zip(t)}, "a", "was graded, and not "},
		"zipped file":         {files{"buffer/buffer.go": a, "old.zip": files{"buffer.go": answer("b")}.zip(t)}, "a", "old.zip/buffer.go."},
		"zips in zips":        {files{"buffer.go": a, "old.zip": deep}, "a", "nested more than 5 deep"},
		"deep folders":        {files{"buffer.go": a, strings.Repeat("a/", 45) + "x.txt": ""}, "a", "nested more than 40 deep"},
		"huge Go file":        {files{"buffer.go": a, "a.go": largeFile("buffer", "table", 2<<20)}, "a", "a.go takes more than 1 MiB"},
		"unused Go files":     {files{"buffer.go": a, "a.go": largeFile("buffer", "one", 600<<10), "c.go": largeFile("buffer", "two", 600<<10)}, "a", "does not use it"},
		"used Go file":        {files{"buffer.go": a + "var _ = table", "c.go": largeFile("buffer", "table", 100<<10)}, "a table", ""},
		"much Go":             {bulky.with(files{"buffer.go": a}), "a", "the Go files take more than 16 MiB"},
		"many packages":       {packages.with(files{"x.go": a}), "a", ""},
	} {
		t.Run(name, func(t *testing.T) {
			for form, path := range c.files.forms(t) {
				assert.Equal(t, c.outcome, outcome(t, intake.One(path)), form)
				if notes := review(t, intake.One(path)); c.review == "" {
					assert.Empty(t, notes, form)
				} else {
					assert.Contains(t, notes, c.review, form)
				}
			}
		})
	}
}

func TestManyFilesBesideAnAnswer(t *testing.T) {
	for _, folder := range []string{"node_modules", "build"} {
		f := files{"buffer.go": answer("a")}
		for i := range 25_000 {
			f[fmt.Sprint(folder, "/", i/100, "/", i, ".js")] = ""
		}
		e := intake.One(saved(t, "s01.zip", f.zipBy(t, zip.Store)))
		assert.Equal(t, "a", outcome(t, e))
		assert.Empty(t, review(t, e))
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestAVideoBesideAnAnswer(t *testing.T) {
	const size = 70 << 20 // more than is held in memory
	var zipped, tarred bytes.Buffer
	inner := zip.NewWriter(&zipped)
	for name, content := range map[string]io.Reader{"a.mp4": io.LimitReader(zeros{}, size), "buffer.go": strings.NewReader(answer("a"))} {
		w, err := inner.CreateHeader(&zip.FileHeader{Name: name})
		require.NoError(t, err)
		_, err = io.Copy(w, content)
		require.NoError(t, err)
	}
	require.NoError(t, inner.Close())
	class := files{"s01.zip": zipped.String(), "s02.go": answer("b")}
	packer, err := gzip.NewWriterLevel(&tarred, gzip.BestSpeed)
	require.NoError(t, err)
	_, err = io.WriteString(packer, class.tar(t))
	require.NoError(t, err)
	require.NoError(t, packer.Close())

	paths, spool := []string{saved(t, "class.zip", class.zipBy(t, zip.Store)), saved(t, "class.tgz", tarred.String())}, t.TempDir()
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, spool)
	}
	for _, path := range paths {
		assert.Equal(t, []row{{id: "s01.zip", outcome: "a"}, {id: "s02.go", outcome: "b"}}, rows(t, path))
	}
	left, err := os.ReadDir(spool)
	require.NoError(t, err)
	assert.Empty(t, left)

	// Joined gzip streams read as one, so this takes no time to make.
	var header bytes.Buffer
	require.NoError(t, tar.NewWriter(&header).WriteHeader(&tar.Header{Name: "a.mp4", Size: 300 << 20}))
	long := gzipped(t, header.String()) + strings.Repeat(gzipped(t, string(make([]byte, 1<<20))), 300) + gzipped(t, files{"buffer.go": answer("a")}.tar(t))
	assert.Equal(t, "a", outcome(t, intake.One(saved(t, "s01.tar.gz", long))))
}

func TestEachProblemIsFoundByItself(t *testing.T) {
	e := intake.One(saved(t, "s01.zip", files{"go.mod": "", "buffer/buffer.go": answer("a"), "queue/queue.go": code("queue", "q", answerBody)}.zip(t)))
	for _, id := range []string{"queue", "buffer", "queue"} {
		answer, err := e.Find(intake.Want{ID: id, Methods: want.Methods})
		require.NoError(t, err)
		require.Len(t, answer.Sources, 1)
		assert.Equal(t, id+".go", answer.Sources[0].Name)
	}
}

func TestAStarterBesideCodeOfAnotherNameIsNoted(t *testing.T) {
	mine := code("mine", "mine", answerBody+"\nfunc (b *B) Get() int { return b.v }")
	e := intake.One(filepath.Join(files{"s01/buffer/buffer.go": starter, "s01/mine/mine.go": mine}.onDisk(t), "s01"))
	assert.Equal(t, "starter", outcome(t, e))
	assert.Contains(t, review(t, e), "The methods are written in mine/mine.go")
}
