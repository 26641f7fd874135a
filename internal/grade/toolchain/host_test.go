package toolchain

import (
	"bytes"
	"context"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
)

func goSays(t *testing.T, args ...string) string {
	out, err := exec.Command("go", args...).CombinedOutput()
	require.NoError(t, err, string(out))
	return strings.TrimSpace(string(out))
}

func TestTheUsersGoSettingsChangeNothingThatIsBuilt(t *testing.T) {
	usual := open(t).archives["runtime"]
	cache, modules := goSays(t, "env", "GOCACHE"), goSays(t, "env", "GOMODCACHE")
	t.Setenv("GOENV", filepath.Join(t.TempDir(), "env"))
	goSays(t, "env", "-w", "GOCACHE="+cache, "GOMODCACHE="+modules, "GOAMD64=v3", "GOARM64=v8.1", "GOEXPERIMENT=fieldtrack")
	t.Setenv("GOFIPS140", "latest")
	t.Setenv("GOCOMPILEDEBUG", "nosuchflag=1")
	tc := open(t)
	assert.Equal(t, usual, tc.archives["runtime"])
	greet(t, tc)

	goSays(t, "env", "-w", "GOPROXY=off")
	t.Setenv("GOPROXY", "")
	assert.Contains(t, open(t).goInfo.env, "GOPROXY=off", "where things come from is still the user's to say")
}

func TestAShimThatSwitchesGoIsNoticed(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the shim is a shell script")
	}
	dir, root := t.TempDir(), goSays(t, "env", "GOROOT")
	choose := func(script string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "chosen"), []byte(script), 0o600))
	}
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go"), []byte("#!/bin/sh\n. \"${0%/*}/chosen\"\n"), 0o700))
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	goCommand := "'" + filepath.Join(root, "bin", "go") + `' "$@"`
	choose("exec " + goCommand)
	tc := open(t)

	choose("exit 1")
	greet(t, tc) // which builds a package, with the Go that the run began with

	choose(goCommand + ` | sed 's/"GOVERSION": "[^"]*"/"GOVERSION": "go1.99.1"/'`)
	built := false
	tc.config.Building = func() { built = true }
	switched, err := Open(t.Context(), tc.config)
	require.NoError(t, err)
	assert.Equal(t, "go1.99.1", switched.Version())
	assert.True(t, built, "the other Go's archives must not be used")
}

func TestExportDataOfAFutureGoGetsAdvice(t *testing.T) {
	tc := open(t)
	archive, err := tc.Compile(t.Context(), t.TempDir(), "p", []result.Source{{Name: "p.go", Text: "package p\n"}})
	require.NoError(t, err)
	data, err := os.ReadFile(archive.File)
	require.NoError(t, err)
	const start = "$$B\nu"
	require.Contains(t, string(data), start)
	data[bytes.Index(data, []byte(start))+len(start)] = 99 // the version
	require.NoError(t, os.WriteFile(archive.File, data, 0o600))
	_, err = tc.Importer(t.Context(), token.NewFileSet(), archive).Import("p")
	assert.ErrorContains(t, err, "first on PATH (see https://go.dev/dl), or install a newer grader")
}

// The linker derives the LC_UUID that macOS requires from the build ID.
func TestAChildHasABuildID(t *testing.T) {
	tc := open(t)
	main, err := tc.Compile(t.Context(), t.TempDir(), "main", []result.Source{{Name: "main.go", Text: "package main\nfunc main() {}"}})
	require.NoError(t, err)
	exe, err := tc.Link(t.Context(), main)
	require.NoError(t, err)
	assert.NotEmpty(t, goSays(t, "tool", "buildid", exe))
}

func TestGradersThatStartTogetherReplaceNoFile(t *testing.T) {
	t.Setenv("SYNCLAB_CACHE", t.TempDir())
	opened := make([]*os.File, 16)
	var graders sync.WaitGroup
	for i := range opened {
		graders.Go(func() {
			if kit, err := Extract(smallKit()); assert.NoError(t, err) {
				opened[i], _ = os.Open(filepath.Join(kit.Dir, "go.mod")) // as the go command would
			}
		})
	}
	graders.Wait()
	for _, f := range opened {
		require.NotNil(t, f)
		defer f.Close()
	}
	// Nor does mending the kit touch what is right in it.
	require.NoError(t, os.Remove(filepath.Join(filepath.Dir(opened[0].Name()), "spec", "spec.go")))
	_, err := Extract(smallKit())
	require.NoError(t, err)
	for _, f := range opened {
		then, err := f.Stat()
		require.NoError(t, err)
		now, err := os.Stat(f.Name())
		require.NoError(t, err)
		assert.True(t, os.SameFile(then, now))
	}
}

func TestWriteFileWaitsForAReader(t *testing.T) {
	name := filepath.Join(t.TempDir(), "index.json")
	require.NoError(t, WriteFile(name, []byte("old")))
	reader, err := os.Open(name)
	require.NoError(t, err)
	time.AfterFunc(100*time.Millisecond, func() { reader.Close() })
	require.NoError(t, WriteFile(name, []byte("new")))
	assert.True(t, holds(name, []byte("new")))
}

func TestLineEndsDoNotChangeAKitsHash(t *testing.T) {
	cloned := smallKit()
	for _, file := range cloned {
		file.Data = bytes.ReplaceAll(file.Data, []byte("\n"), []byte("\r\n"))
	}
	want, err := Hash(smallKit(), linked...)
	require.NoError(t, err)
	got, err := Hash(cloned, linked...)
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestAToolIsOverItsLimitOnlyOnEvidence(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the tools are shell scripts")
	}
	const huge = `echo "runtime: out of memory: cannot allocate 9000000000-byte block
fatal error: out of memory" >&2; exit 2`
	run := func(scripts ...string) error {
		_, err := RunTool(t.Context(), "tool", func(ctx context.Context) *exec.Cmd {
			script := scripts[0]
			scripts = append(scripts[1:], script)
			return exec.CommandContext(ctx, "sh", "-c", script)
		})
		return err
	}
	require.ErrorIs(t, run(huge), ErrLimit)
	require.NoError(t, run(huge, "true"))
	require.NoError(t, run("kill -9 $$", "kill -9 $$", "true"))
	require.ErrorContains(t, run("kill -9 $$"), "tool was ended from outside")
	require.ErrorContains(t, run("echo 'fatal error: runtime: cannot allocate memory' >&2; exit 2"), "tool was refused memory")
	assert.ErrorAs(t, run("exit 2"), new(*exec.ExitError))
}
