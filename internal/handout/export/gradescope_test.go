package export_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/handout/export"
)

func TestBundleHoldsPrivateSpecsAndNoAnswer(t *testing.T) {
	a, err := assignment.Load(fstest.MapFS{
		"assignment.yaml": {Data: []byte("{id: gate, title: Gate, suite: gatespec.Gate, blocks: [monitor]," +
			" specs: [{id: basics, points: 60}, {id: deep, points: 40, hint: look closer}]}")},
		"starter/gate.go":    {Data: []byte("package gate")},
		"gatespec/gate.go":   {Data: []byte("package gatespec")},
		"private/private.go": {Data: []byte("package private")},
		"examples/ok.go":     {Data: []byte("package gate")},
	})
	require.NoError(t, err)
	course, err := assignment.ParseCourse("course.yaml", []byte("hidden: [deep]\nimports: [os]\n"), a)
	require.NoError(t, err)

	var first, second bytes.Buffer
	require.NoError(t, export.Gradescope(&first, synclab.Files(), a, course))
	require.NoError(t, export.Gradescope(&second, synclab.Files(), a, course))
	assert.True(t, bytes.Equal(first.Bytes(), second.Bytes()), "two exports differ")

	bundle, err := zip.NewReader(bytes.NewReader(first.Bytes()), int64(first.Len()))
	require.NoError(t, err)
	modes := map[string]fs.FileMode{}
	for _, f := range bundle.File {
		modes[f.Name] = f.Mode()
		assert.NotRegexp(t, `reference/|examples/`, f.Name)
	}
	assert.Subset(t, modes, map[string]fs.FileMode{
		"setup.sh": 0o755, "run_autograder": 0o755,
		"kit/assignments/gate/gatespec/gate.go": 0o644, "kit/assignments/gate/private/private.go": 0o644,
	})
	settings, err := fs.ReadFile(bundle, "kit/assignments/gate/course.yaml")
	require.NoError(t, err)
	assert.YAMLEq(t, "{hidden: [deep], imports: [os]}", string(settings))
}
