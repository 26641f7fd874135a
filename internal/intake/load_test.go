package intake_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/result"
)

func TestTheAnswerIsFoundWhereverItIs(t *testing.T) {
	a, other := answer("a"), answer("other")
	queue := code("queue", "queue", answerBody)
	const ignore = "//go:build ignore\n\n"
	for name, c := range map[string]struct {
		files   files
		outcome string
	}{
		"any name":      {files{"deep/er/Lab3.GO": a, "notes.pdf": ""}, "a"},
		"Notepad":       {files{"buffer.go.txt": a}, "a"},
		"two files":     {files{"a.go": a, "b.go": helper, "empty.go": ""}, "a helper"},
		"tests":         {files{"buffer-1.go": a, "buffer_test-1.go": other, "buffer_test (2).go": other, "X_TEST.GO": other}, "a"},
		"nested":        {files{"x.tar-1.gz": gzipped(t, files{"in.zip": files{`lab\buffer\b.go`: a}.zip(t)}.tar(t))}, "a"},
		"misnamed tar":  {files{"x.zip": files{"b.go": a}.tar(t)}, "a"},
		"litter":        {files{"b.go": a, "._b.go": other, "vendor/x/x.go": other, ".git/b.go": other, ".history/b.go": other}, "a"},
		"beside damage": {files{"b.go": a, "old.zip": "PK"}, "a"},
		"copy":          {files{"a.go": a, "all.zip": files{"a.go": strings.ReplaceAll(a, "\n", "\r\n"), "b.go": helper}.zip(t)}, "a helper"},
		"workspace": {files{
			"go.mod": "", "buffer/buffer.go": a, "queue/queue.go": queue, "backup/buffer.go": other, ".synclab/buffer/buffer.go": other,
		}, "a"},
		"unsolved in a workspace":  {files{"go.mod": "", "buffer/buffer.go": starter, "queue/queue.go": queue}, "starter"},
		"workspace without go.mod": {files{"buffer/buffer.go": a, "queue/queue.go": queue}, "a"},
		"two assignments, flat":    {files{"buffer.go": a, "queue.go": queue}, "a"},
		"beside the starter":       {files{"buffer.go": starter, "mine.go": a}, "a"},
		"demo elsewhere":           {files{"buffer/main.go": code("main", "demo", "func main() {}"), "impl/impl.go": code("impl", "a", answerBody)}, "a"},
		"helper package":           {files{"x.go": code("main", "a", answerBody), "list/l.go": code("list", "list", "func New() {}")}, "a"},
		"only ignored files":       {files{"a.go": ignore + a, "b.go": ignore + helper}, "a helper"},
		"ignored rival":            {files{"a.go": a, "b.go": ignore + other, "c.go": ignore + code("buffer", "c", "")}, "a"},
		"other systems":            {files{"a_linux.go": a, "a_windows.go": other, "b.go": "//go:build !linux\n\n" + other}, "a"},
		"syntax error":             {files{"a.go": code("buffer", "a", "func f() {\nfunc New(")}, "a"},
		"no package clause":        {files{"a.go": "// mark a\nfunc New() {}"}, "a"},
		"no New":                   {files{"b.go": helper}, "helper"},
		"misnamed New":             {files{"buffer/b.go": strings.Replace(a, "New", "Make", 1), "queue/queue.go": queue}, "a"},
	} {
		t.Run(name, func(t *testing.T) {
			for form, path := range c.files.forms(t) {
				assert.Equal(t, c.outcome, outcome(t, intake.One(path)), form)
			}
		})
	}
}

func TestNoAnswerIsGuessedOrMissedSilently(t *testing.T) {
	for expected, f := range map[string]files{
		"ambiguous: buffer.go and final.go each declare New":          {"buffer.go": answer("a"), "final.go": answer("b")},
		"ambiguous: buffer-1.go and buffer.go":                        {"buffer.go": answer("a"), "buffer-1.go": answer("b")},
		"ambiguous: a.zip/buffer.go and b.zip/buffer.go":              {"a.zip": files{"buffer.go": answer("a")}.zip(t), "b.zip": files{"buffer.go": answer("b")}.zip(t)},
		"missing: no Go file was found; the submission is empty":      {},
		"missing: no Go file was found; the submission has b_test.go": {"b_test.go": answer("a")},
		"error: needs a look: x.rar cannot be read (the grader reads": {"x.rar": ""},
		"error: needs a look: x.zip cannot be read (zip:":             {"x.zip": files{"b.go": answer("a")}.zip(t)[:60]},
		"missing: the workspace has no answer in a folder buffer, only join/join.go and queue/queue.go": {
			"go.mod": "", "queue/queue.go": code("queue", "q", answerBody), "join/join.go": code("join", "j", "func New() {}"),
		},
	} {
		assert.Contains(t, outcome(t, intake.One(f.onDisk(t))), expected)
	}
}

func TestOneFileIsDecoded(t *testing.T) {
	entry := intake.One(saved(t, "s01.go", "\xef\xbb\xbfpackage p\r// caf\xe9\rfunc New() {}\r"))
	sources, problems, err := entry.Load(want)
	require.NoError(t, err)
	assert.Empty(t, problems)
	assert.Equal(t, "s01.go", entry.ID)
	assert.Equal(t, []result.Source{{Name: "s01.go", Text: "package p\n// café\nfunc New() {}\n"}}, sources)
}

func TestTheCurrentFolderHasItsName(t *testing.T) {
	t.Chdir(filepath.Join(files{"s01/b.go": answer("a")}.onDisk(t), "s01"))
	assert.Equal(t, "s01", intake.One(".").ID)
	assert.Equal(t, "a", outcome(t, intake.One(".")))
}
