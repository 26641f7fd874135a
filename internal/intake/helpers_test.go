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

var markLine = regexp.MustCompile(`// mark (.*)`)

// outcome gives the marks of the files that were loaded, or the problem.
func outcome(t testing.TB, e intake.Entry) string {
	t.Helper()
	sources, problems, err := e.Load(want)
	require.NoError(t, err)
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

// row is what a test expects of an entry.
type row struct {
	id, outcome string
	student     result.Student
}

func rows(t *testing.T, path string) []row {
	t.Helper()
	entries, err := intake.Class(path, intake.Options{})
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
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		w, err := archive.Create(name)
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
