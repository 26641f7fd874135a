package assignment_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/result"
)

const manifest = `id: buffer
title: Bounded buffer
suite: spec.Buffer
blocks: [monitor]
specs:
  - {id: basics, points: 40, hint: "Start here."}
  - id: no-lost-wakeup
    points: 60
`

func folder(files map[string]string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func load(t *testing.T, files map[string]string) *assignment.Assignment {
	t.Helper()
	files[assignment.Manifest] = manifest
	a, err := assignment.Load(folder(files))
	require.NoError(t, err)
	return a
}

func TestLoadReadsTheWholeFolder(t *testing.T) {
	a := load(t, map[string]string{
		"README.md":        "\uFEFF# Buffer\r\n",
		"starter/old.go":   "package buffer\n",
		"examples/ok.go":   "// want: full\npackage p\n",
		"examples/bad.go":  "// want: deadlock livelock\r\n// loses: no-lost-wakeup\r\npackage p\r\n",
		"examples/._ok.go": "\x00\x05",
	})
	assert.Equal(t, &assignment.Assignment{
		ID: "buffer", Title: "Bounded buffer", Suite: "spec.Buffer", Blocks: []rules.Block{rules.Monitor}, FS: a.FS,
		Specs: []assignment.Spec{{ID: "basics", Points: 40, Hint: "Start here."}, {ID: "no-lost-wakeup", Points: 60}},
	}, a)

	handout, err := a.Handout()
	require.NoError(t, err)
	assert.Equal(t, "# Buffer\n", handout)

	starter, err := a.Starter()
	require.NoError(t, err)
	assert.Equal(t, result.Source{Name: "buffer.go", Text: "package buffer\n"}, starter)

	examples, err := a.Examples()
	require.NoError(t, err)
	require.Len(t, examples, 2)
	assert.Equal(t, []string{"deadlock", "livelock"}, examples[0].Want)
	assert.Equal(t, []string{"no-lost-wakeup"}, examples[0].Loses)
	assert.True(t, examples[1].Full())
}

func TestManifestMistakesHaveTheirLine(t *testing.T) {
	for _, c := range []struct{ old, replacement, message string }{
		{"title:", "titel:", `:2: unknown key "titel"; the nearest is "title"`},
		{"monitor", "semaphore", `:4: unknown block "semaphore"; the nearest is "semaphores"`},
		{"points: 60", "point: 60", `:8: unknown key "point"; the nearest is "points"`},
		{"points: 60", "points: 59", ":6: the points add up to 99, not 100"},
		{"no-lost-wakeup", "basics", `:7: spec "basics" is listed twice`},
		{"suite: spec.Buffer\n", "", `:1: "suite" is missing`},
		{"spec.Buffer", "Buffer", ":3: expected a function such as spec.Buffer"},
		{"id: buffer", "id: ../x", ":1: expected a lower-case Go package name"},
	} {
		_, err := assignment.Load(folder(map[string]string{assignment.Manifest: strings.Replace(manifest, c.old, c.replacement, 1)}))
		assert.ErrorContains(t, err, assignment.Manifest+c.message)
	}
	_, err := assignment.Load(folder(nil))
	assert.ErrorContains(t, err, "has no assignment.yaml")
}

func TestLabelMistakesHaveTheirLine(t *testing.T) {
	for text, message := range map[string]string{
		"package p":                      ":1: an example begins with",
		"// want: dedlock":               `:1: unknown verdict "dedlock"; the nearest is "deadlock"`,
		"// want: full leak":             ":1: a right answer",
		"// want: leak\n// loses: basic": `:2: unknown spec "basic"; the nearest is "basics"`,
	} {
		_, err := load(t, map[string]string{"examples/x.go": text}).Examples()
		assert.ErrorContains(t, err, "examples/x.go"+message)
	}
}

func TestFindAndList(t *testing.T) {
	root := folder(map[string]string{"buffer/" + assignment.Manifest: manifest, "notes/README.md": ""})
	all, err := assignment.List(root)
	require.NoError(t, err)
	require.Len(t, all, 1)
	assert.Equal(t, "buffer", all[0].ID)

	_, err = assignment.Find(root, "bufer")
	assert.ErrorContains(t, err, `the nearest is "buffer"`)
}

func TestCourseAdjustsACopy(t *testing.T) {
	a := load(t, map[string]string{})
	path := filepath.Join(t.TempDir(), "course.yaml")
	text := "---\ntitle: \xdcbung 3\r\nseed: 010\nweights:\n  basics: 0\n  no-lost-wakeup: 100\nhidden: no-lost-wakeup\nimports: [os]\n---\n"
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))

	course, err := assignment.LoadCourse(path, a)
	require.NoError(t, err)
	assert.Equal(t, assignment.Course{Assignment: course.Assignment, Title: "Übung 3", Seed: new(int64(10)), Imports: []string{"os"}}, course)
	adjusted, _ := course.Assignment.Spec("no-lost-wakeup")
	assert.Equal(t, assignment.Spec{ID: "no-lost-wakeup", Points: 100, Hidden: true}, adjusted)
	assert.Equal(t, 60, a.Specs[1].Points)

	course, err = assignment.LoadCourse("", a)
	require.NoError(t, err)
	assert.Equal(t, assignment.Course{Assignment: a, Title: "Bounded buffer"}, course)
}

func TestCourseMistakesHaveTheirLine(t *testing.T) {
	a := load(t, map[string]string{})
	for text, message := range map[string]string{
		"seed: 1\nwejghts: {}":       `2: unknown key "wejghts"; the nearest is "weights"`,
		"hidden_specs: []":           `1: unknown key "hidden_specs"; the nearest is "hidden"`,
		"weights:\n  basic: 40":      `2: unknown key "basic"; the nearest is "basics"`,
		"hidden:\n- lost-wakeup":     `2: unknown spec "lost-wakeup"; the nearest is "no-lost-wakeup"`,
		"weights: {basics: 50}":      "1: the points add up to 110, not 100 (basics 50, no-lost-wakeup 60)",
		"weights: {basics: 39.5}":    `1: expected a whole number, found "39.5"`,
		"weights: {basics: -1}":      "1: points go from 0 to 100",
		"weights:\n\tbasics: 40":     "2: YAML is indented with spaces",
		"seed: 1\nseed: 2":           `2: "seed" is already set on line 1`,
		"seed:":                      "1: the value is missing",
		"```yaml\nseed: 1":           "1: found character that cannot start any token (remove any ``` line",
		"seed:1":                     `1: expected "key: value"`,
		"seed: 1\ntitle: Lab 3: Buf": "2: mapping values are not allowed",
		"imports: os, net":           "1: expected a list",
		"imports: [C]":               "1: expected an import path",
		"needs: some":                `1: expected "none"`,
		"needs: {basics: basics}":    `1: spec "basics" cannot need itself`,
		"needs: {basics: [basic]}":   `1: unknown spec "basic"; the nearest is "basics"`,
		"seed: 1\n---\nseed: 2":      "2: a second YAML document",
	} {
		_, err := assignment.ParseCourse("course.yaml", []byte(text), a)
		assert.ErrorContains(t, err, "course.yaml:"+message)
	}
}

func TestNeedsReachThroughOthers(t *testing.T) {
	head, _, _ := strings.Cut(manifest, "  - ")
	a, err := assignment.Load(folder(map[string]string{assignment.Manifest: head + `
  - {id: race, points: 10, needs: all}
  - {id: order, points: 20, needs: [progress]}
  - {id: progress, points: 30, needs: safety}
  - {id: safety, points: 40}
`}))
	require.NoError(t, err)
	for course, costs := range map[string][]int{
		"":                                 {10, 30, 60, 100},
		"needs: none":                      {10, 20, 30, 40},
		"needs: {progress: []}":            {10, 30, 60, 50},
		"needs: {progress: [order]}":       {10, 60, 60, 50},
		"weights: {progress: 0, race: 40}": {40, 60, 0, 100},
	} {
		c, err := assignment.ParseCourse("course.yaml", []byte(course), a)
		require.NoError(t, err)
		for i, spec := range a.Specs {
			assert.Equal(t, costs[i], c.Assignment.Cost(spec.ID), "%s with %q", spec.ID, course)
		}
	}
}
