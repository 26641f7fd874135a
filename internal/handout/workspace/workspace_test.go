package workspace_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/handout/workspace"
)

const secret = "not-for-students"

func file(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }

// smallKit has the assignments one and two; edition marks what a newer kit changes.
func smallKit(edition string) fstest.MapFS {
	kit := fstest.MapFS{
		"go.mod":                           file("module github.com/synclab-kit/synclab\n\ngo 1.26.0\n\nrequire golang.org/x/sys v0.50.0\n"),
		"go.sum":                           file("golang.org/x/sys v0.50.0 h1:kit=\n"),
		"lab/lab.go":                       file("package lab\nimport _ \"github.com/synclab-kit/synclab/internal/used\""),
		"lab/lab_test.go":                  file(secret),
		"lab/testdata/answer.go":           file(secret),
		"internal/used/used.go":            file("package used"),
		"internal/unused/unused.go":        file(secret),
		"reference/one/one.go":             file(secret),
		"spec/" + edition + ".go":          file("package spec"),
		"given/given.go":                   file("package given"),
		"stress/stress.go":                 file("package stress"),
		"fault/fault.go":                   file("package fault"),
		"internal/grade/harness/origin.go": file("package harness"),
	}
	for _, id := range []string{"one", "two"} {
		dir := "assignments/" + id + "/"
		kit[dir+"assignment.yaml"] = file("# " + secret + "\nid: " + id + "\ntitle: " + edition + "\nsuite: spec.Buffer\nblocks: [monitor]\n" +
			"specs: [{id: basics, points: 60}, {id: deep, points: 40, hidden: true, hint: " + secret + "}]\n")
		kit[dir+"README.md"] = file("handout " + edition + "\n")
		kit[dir+"starter/"+id+".go"] = file("package " + id + " // " + edition + "\n")
		kit[dir+"examples/ok.go"] = file(secret)
		kit[dir+"private/private.go"] = file(secret)
	}
	return kit
}

func choose(t *testing.T, kit fs.FS, id string) []workspace.Choice {
	t.Helper()
	folder, err := fs.Sub(kit, "assignments")
	require.NoError(t, err)
	a, err := assignment.Find(folder, id)
	require.NoError(t, err)
	return []workspace.Choice{{Assignment: a}}
}

func initialise(t *testing.T, dir string, kit fs.FS, choices []workspace.Choice) workspace.Outcome {
	t.Helper()
	outcome, err := workspace.Init(dir, kit, choices)
	require.NoError(t, err)
	return outcome
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	}))
	return files
}

func write(t *testing.T, dir, name, text string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
}

func TestNoSecretReachesAWorkspace(t *testing.T) {
	dir := t.TempDir()
	assert.Equal(t, []string{"one", "two"}, initialise(t, dir, smallKit("old"), nil).Started)
	files := contents(t, dir)
	assert.Contains(t, files, ".synclab/internal/used/used.go")
	for name, text := range files {
		assert.NotContains(t, text, secret, name)
	}
}

func TestTheRealKitLeavesItsAnswersBehind(t *testing.T) {
	dir := t.TempDir()
	require.Contains(t, initialise(t, dir, synclab.Files(), nil).Started, "buffer")
	for name, text := range contents(t, dir) {
		assert.NotRegexp(t, `^\.synclab/(synclab\.go|reference/|.*(/examples/|/testdata/|_test\.go$))`, name)
		assert.False(t, strings.HasPrefix(text, "// want:"), name)
	}
}

func TestAKitThatImportsAnAnswerIsRefused(t *testing.T) {
	for _, imported := range []string{"", "/reference/one"} {
		kit, dir := smallKit("old"), t.TempDir()
		kit["given/given.go"] = file(`package given; import _ "github.com/synclab-kit/synclab` + imported + `"`)
		_, err := workspace.Init(dir, kit, nil)
		require.ErrorContains(t, err, "holds answers")
		assert.Empty(t, contents(t, dir))
	}
}

func TestUpdateKeepsTheStudentsWork(t *testing.T) {
	dir := t.TempDir()
	initialise(t, dir, smallKit("old"), nil)
	require.NoError(t, os.Remove(filepath.Join(dir, "two/two.go")))
	mine := map[string]string{
		"one/one.go": "my answer", "one/README.md": "my notes", "one/one_test.go": "my test",
		"two/renamed.go": "my other answer", ".github/workflows/synclab.yml": "my workflow",
	}
	for name, text := range mine {
		write(t, dir, name, text)
	}
	write(t, dir, "two/README.md", "handout old\r\n") // as Git checks it out on Windows

	outcome := initialise(t, dir, smallKit("new"), nil)
	assert.Equal(t, workspace.Outcome{Updated: true, Kept: []string{"one/README.md"}}, outcome)
	files := contents(t, dir)
	assert.Subset(t, files, mine)
	assert.NotContains(t, files, "two/two.go")
	assert.Equal(t, "handout new\n", files["two/README.md"])
	assert.Contains(t, files, ".synclab/spec/new.go")
	assert.NotContains(t, files, ".synclab/spec/old.go")

	initialise(t, dir, smallKit("new"), nil)
	assert.Equal(t, files, contents(t, dir))
}

func TestAddingKeepsCourseSettingsAndOwnAssignments(t *testing.T) {
	old, dir, elsewhere := smallKit("old"), t.TempDir(), t.TempDir()
	write(t, elsewhere, "course.yaml", "seed: 7 # "+secret+"\nweights: {basics: 50, deep: 50}\n")
	one, own := choose(t, old, "one"), choose(t, old, "two")
	one[0].Course, own[0].Own = filepath.Join(elsewhere, "course.yaml"), true
	initialise(t, dir, old, one)
	assert.NotContains(t, contents(t, dir), "two/two.go")
	assert.Equal(t, []string{"two"}, initialise(t, dir, old, own).Started)

	initialise(t, dir, smallKit("new"), nil)
	files := contents(t, dir)
	assert.Contains(t, files[".synclab/assignments/one/assignment.yaml"], "title: new")
	assert.Contains(t, files[".synclab/assignments/two/assignment.yaml"], "title: old")
	assert.YAMLEq(t, "{seed: 7, weights: {basics: 50, deep: 50}}", files[".synclab/assignments/one/course.yaml"])
	assert.NotContains(t, files[".synclab/assignments/one/course.yaml"], secret)
}

func TestAnExistingModuleIsExtended(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "go.mod", "module mine\n\ngo 1.21\n\nrequire (\n\texample.com/m v1.0.0\n\tgolang.org/x/sys v0.1.0\n)\n")
	write(t, dir, "go.sum", "example.com/m v1.0.0 h1:mine=")
	initialise(t, dir, smallKit("old"), nil)
	files := contents(t, dir)
	for _, line := range []string{"module mine", "go 1.26.0", "example.com/m v1.0.0", "x/sys v0.50.0", "synclab => ./.synclab"} {
		assert.Contains(t, files["go.mod"], line)
	}
	assert.Equal(t, "example.com/m v1.0.0 h1:mine=\ngolang.org/x/sys v0.50.0 h1:kit=\n", files["go.sum"])
}

func TestRefusalsChangeNothing(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{".synclab/thesis.txt", "mine", "may not be a kit"},
		{".synclab/workspace.json", "<<<<<<< HEAD", "is damaged"},
		{".synclab", "mine", "where the kit's folder should be"},
		{"go.mod", "module github.com/synclab-kit/synclab\n", "the kit's own"},
		{"go.mod", "modul x\n", "go.mod:1"},
	} {
		dir := t.TempDir()
		write(t, dir, c.name, c.text)
		_, err := workspace.Init(dir, smallKit("old"), nil)
		require.ErrorContains(t, err, c.want)
		assert.Equal(t, map[string]string{c.name: c.text}, contents(t, dir))
	}
}

func TestPrivateSpecsMustBeMarkedHidden(t *testing.T) {
	kit := smallKit("old")
	manifest := kit["assignments/one/assignment.yaml"]
	manifest.Data = []byte(strings.Replace(string(manifest.Data), "hidden: true", "hidden: false", 1))
	_, err := workspace.Init(t.TempDir(), kit, choose(t, kit, "one"))
	assert.ErrorContains(t, err, `mark them "hidden: true"`)
}
