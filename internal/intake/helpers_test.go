package intake_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/result"
)

var want = intake.Want{ID: "buffer", Methods: []string{"Put", "Get"}}

// files maps paths to contents.
type files map[string]string

// code is a file that outcome knows by its mark.
func code(pkg, mark, body string) string {
	return "package " + pkg + "\n\n// mark " + mark + "\n" + body + "\n"
}

const answerBody = "type B struct{ v int }\nfunc New(int) *B { return nil }\nfunc (b *B) Put(v int) { b.v = v }"

func answer(mark string) string { return code("buffer", mark, answerBody) }

var (
	helper  = code("buffer", "helper", "func help() {}")
	starter = code("buffer", "starter", "type B struct{}\nfunc New(int) *B { return nil }\nfunc (*B) Put(int) { panic(\"write me\") }")
)

var markLine = regexp.MustCompile(`// mark (.*)`)

// outcome gives the marks of the files that were loaded, or the problem or error.
func outcome(t testing.TB, e intake.Entry) string {
	t.Helper()
	sources, problems, err := e.Load(want)
	if err != nil {
		require.Empty(t, sources)
		require.Empty(t, problems)
		return "error: " + err.Error()
	}
	if len(problems) > 0 {
		require.Empty(t, sources)
		return string(problems[0].Kind) + ": " + problems[0].Message
	}
	var marks []string
	for _, s := range sources {
		marks = append(marks, markLine.FindStringSubmatch(s.Text)[1])
	}
	return strings.Join(marks, " ")
}

// review gives the notes on an entry.
func review(t testing.TB, e intake.Entry) string {
	t.Helper()
	answer, err := e.Find(want)
	require.NoError(t, err)
	return strings.Join(answer.Review, " ")
}

// row is what a test expects of an entry.
type row struct {
	id, outcome string
	student     result.Student
}

func rows(t *testing.T, path string) []row {
	t.Helper()
	return rowsWith(t, path, intake.Options{})
}

func rowsWith(t *testing.T, path string, options intake.Options) []row {
	t.Helper()
	entries, err := intake.Class(path, options)
	require.NoError(t, err)
	var all []row
	for _, e := range entries {
		r := row{id: e.ID, outcome: outcome(t, e)}
		if e.Student != nil {
			r.student = *e.Student
		}
		all = append(all, r)
	}
	return all
}

func (f files) under(prefix string) files {
	moved := files{}
	for name, text := range f {
		moved[prefix+name] = text
	}
	return moved
}

func (f files) with(more files) files {
	both := maps.Clone(f)
	maps.Copy(both, more)
	return both
}

func (f files) onDisk(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range f {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
	return dir
}

func saved(t testing.TB, name, content string) string {
	t.Helper()
	return filepath.Join(files{name: content}.onDisk(t), name)
}

func (f files) zip(t testing.TB) string {
	t.Helper()
	return f.zipBy(t, zip.Deflate)
}

func (f files) zipBy(t testing.TB, method uint16) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		require.NoError(t, err)
		_, err = io.WriteString(w, f[name])
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.String()
}

func (f files) tar(t testing.TB) string {
	t.Helper()
	var out bytes.Buffer
	archive := tar.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		require.NoError(t, archive.WriteHeader(&tar.Header{Name: name, Size: int64(len(f[name]))}))
		_, err := io.WriteString(archive, f[name])
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.String()
}

func gzipped(t testing.TB, content string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

// forms are the ways in which the same files may arrive.
func (f files) forms(t *testing.T) map[string]string {
	t.Helper()
	wrapped := f.under("Lab 3/")
	wrapped["__MACOSX/Lab 3/._buffer.go"], wrapped[".DS_Store"] = "\x00\x05", ""
	return map[string]string{
		"folder":      f.onDisk(t),
		"zip":         saved(t, "download.zip", f.zip(t)),
		"tar.gz":      saved(t, "download.tar.gz", gzipped(t, f.under("./").tar(t))),
		"wrapped zip": saved(t, "download.ZIP", wrapped.zip(t)),
	}
}
