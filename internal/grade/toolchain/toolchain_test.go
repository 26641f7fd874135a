package toolchain

import (
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
)

func smallKit() fstest.MapFS {
	kit := fstest.MapFS{}
	for name, text := range map[string]string{
		"go.mod":                             "module " + Module + "\n\ngo 1.26\n",
		"internal/grade/harness/harness.go":  "package harness\n\nfunc Main(s string) { println(s) }\n",
		"internal/grade/sandbox/limits/l.go": "package limits\n",
		"spec/spec.go":                       "package spec\n",
		"fault/hook/hook.go":                 "package hook\n",
		"fault/standin/standin.go":           "package standin\n",
		"fault/fault.go":                     "package fault\n",
		"given/given.go":                     "package given\n",
		"stress/stress.go":                   "package stress\n",
		"spec/spec_test.go":                  "package spec\n",
		"reference/buffer/buffer.go":         "package buffer\n",
	} {
		kit[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return kit
}

func open(t *testing.T) *Toolchain {
	t.Setenv("SYNCLAB_CACHE", filepath.Join(t.TempDir(), "caché with spaces"))
	kit, err := Extract(smallKit())
	require.NoError(t, err)
	tc, err := Open(t.Context(), Config{Kit: kit})
	require.NoError(t, err)
	return tc
}

func greet(t *testing.T, tc *Toolchain) {
	main, err := tc.Compile(t.Context(), t.TempDir(), "main", []result.Source{{Name: "main.go", Text: `package main
import ("unicode/utf16"; "` + Module + `/internal/grade/harness")
func main() { harness.Main(string(utf16.Decode([]uint16{'h', 'i'}))) }`}})
	require.NoError(t, err)
	exe, err := tc.Link(t.Context(), main)
	require.NoError(t, err)
	out, err := exec.Command(exe).CombinedOutput()
	require.NoError(t, err)
	assert.Equal(t, "hi\n", string(out))
}

func TestBuildsWhateverTheEnvironmentSays(t *testing.T) {
	t.Setenv("GOFLAGS", "-mod=vendor -tags=x")
	t.Setenv("GOWORK", filepath.Join(t.TempDir(), "go.work"))
	t.Setenv("GOTOOLCHAIN", "go1.99.0")
	t.Setenv("GOOS", "plan9")
	greet(t, open(t))
}

func TestSurvivesATrimmedBuildCache(t *testing.T) {
	tc := open(t)
	tc.archives[Module+"/internal/grade/harness"] = filepath.Join(t.TempDir(), "trimmed")
	greet(t, tc)

	tc.archives[Module+"/spec"] = filepath.Join(t.TempDir(), "trimmed")
	_, err := tc.Importer(t.Context(), token.NewFileSet()).Import(Module + "/spec")
	assert.NoError(t, err)
}

func TestAsksGoOnlyOnce(t *testing.T) {
	config := open(t).config
	config.Building = func() { t.Error("the kit was built again") }
	_, err := Open(t.Context(), config)
	assert.NoError(t, err)
}

func TestImportsOnlyWhatCanBeBuiltOffline(t *testing.T) {
	importer := open(t).Importer(t.Context(), token.NewFileSet())
	pkg, err := importer.Import("container/ring")
	require.NoError(t, err)
	assert.NotNil(t, pkg.Scope().Lookup("Ring"))
	for _, path := range []string{"-x", "all", "std", "./spec", "container/...", "container", "example.com/lock", "internal/zstd", "cmd/go"} {
		_, err := importer.Import(path)
		assert.ErrorIs(t, err, errNoPackage, path)
	}
}

func TestErrorsCarryTheGivenFileName(t *testing.T) {
	_, err := open(t).Compile(t.Context(), t.TempDir(), "p", []result.Source{{Name: "-my lock.go", Text: "package p\n\nvar x int = y\n"}})
	assert.EqualError(t, err, "compile: p/-my lock.go:3:13: undefined: y")
}

func TestExtractHoldsNoAnswersAndRepairsItself(t *testing.T) {
	t.Setenv("SYNCLAB_CACHE", t.TempDir())
	kit, err := Extract(smallKit())
	require.NoError(t, err)
	assert.NoDirExists(t, filepath.Join(kit.Dir, "reference"))
	assert.NoFileExists(t, filepath.Join(kit.Dir, "spec", "spec_test.go"))

	require.NoError(t, os.Remove(filepath.Join(kit.Dir, "spec", "spec.go")))
	_, err = Extract(smallKit())
	require.NoError(t, err)
	found, err := KitAt(kit.Dir)
	require.NoError(t, err)
	assert.Equal(t, kit, found)

	changed := smallKit()
	changed["spec/spec.go"].Data = []byte("package spec // changed\n")
	other, err := Extract(changed)
	require.NoError(t, err)
	assert.NotEqual(t, kit.Dir, other.Dir)
}

func TestAMissingOrOldGoGetsOneSentence(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("SYNCLAB_CACHE", t.TempDir())
	t.Setenv("PATH", dir)
	_, err := Open(t.Context(), Config{})
	require.ErrorContains(t, err, "needs Go 1.26 or later, and there is no go command")

	if runtime.GOOS == "windows" {
		t.Skip("the old Go is a shell script")
	}
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go"), []byte("#!/bin/sh\necho '{\"GOVERSION\": \"go1.18.1\"}'\n"), 0o700))
	_, err = Open(t.Context(), Config{})
	require.ErrorContains(t, err, "is go1.18.1: install a newer one")
	assert.NotContains(t, err.Error(), "\n")
}
