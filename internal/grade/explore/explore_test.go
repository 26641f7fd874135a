package explore_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/grade/explore"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// vendored makes testdata/module a module that does not know the kit, and has its dependencies under vendor.
func vendored(t *testing.T) (dir string) {
	t.Helper()
	root := t.TempDir()
	require.NoError(t, os.CopyFS(root, os.DirFS("testdata")))
	mod, err := fs.ReadFile(synclab.Files(), "go.mod")
	require.NoError(t, err)
	sum, err := fs.ReadFile(synclab.Files(), "go.sum")
	require.NoError(t, err)
	for name, text := range map[string]string{
		"dep/go.mod":    "module example.com/dep\ngo 1.25\n",
		"module/go.sum": string(sum),
		"module/go.mod": strings.Replace(string(mod), toolchain.Module, "example.com/module\nrequire example.com/dep v0.0.0\nreplace example.com/dep => ../dep", 1),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(root, name), []byte(text), 0o600))
	}
	vendor := exec.CommandContext(t.Context(), "go", "mod", "vendor")
	vendor.Dir = filepath.Join(root, "module")
	out, err := vendor.CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.NoError(t, os.RemoveAll(filepath.Join(root, "dep")))
	return vendor.Dir
}

// run explores the tests that match a pattern of go test -run.
func run(t *testing.T, dir, pattern string, o explore.Options) map[string]result.Test {
	t.Helper()
	kit, err := toolchain.Extract(synclab.Files())
	require.NoError(t, err)
	tc, err := toolchain.Open(t.Context(), toolchain.Config{Kit: kit, Roots: explore.Roots})
	require.NoError(t, err)
	e, err := explore.New(tc, 2)
	require.NoError(t, err)
	defer e.Close()
	module, err := explore.Load(t.Context(), dir, nil, []string{"./..."})
	require.NoError(t, err)
	top, subtests, err := explore.SplitPattern(pattern)
	require.NoError(t, err)
	o.Schedules, o.Subtests = 100, subtests

	verdicts := map[string]result.Test{}
	for _, target := range module.Targets {
		tests, main, err := target.Select(top, o.Replay)
		require.NoError(t, err)
		if len(tests) == 0 {
			continue
		}
		for v, err := range e.Run(t.Context(), target, tests, main, o) {
			require.NoError(t, err)
			verdicts[v.Name] = v
		}
	}
	return verdicts
}

func summary(v result.Test) string {
	if v.Failure != nil {
		return "fail " + v.Failure.Kind + ": " + v.Failure.Message
	}
	return string(v.Result) + " " + v.Note
}

// wanted reads the comments of the tests.
func wanted(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("testdata/module/*/*_test.go")
	require.NoError(t, err)
	want := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, m := range regexp.MustCompile(`// want( init)?: (.*)\n(?:func (\w+))?`).FindAllStringSubmatch(string(toolchain.LF(text)), -1) {
			verdict, rest, _ := strings.Cut(m[2], " ")
			if rest != "$" {
				rest = ".*" + rest
			}
			want[strings.TrimSpace(m[1])+m[3]] = "^" + verdict + " " + rest
		}
	}
	return want
}

func TestAModule(t *testing.T) {
	dir := vendored(t)
	before, err := toolchain.Hash(os.DirFS(dir), ".")
	require.NoError(t, err)
	verdicts := run(t, dir, "", explore.Options{})
	want := wanted(t)
	assert.Len(t, verdicts, len(want))
	for name, pattern := range want {
		assert.Regexp(t, pattern, summary(verdicts[name]), name)
	}

	t.Run("a token replays its test alone", func(t *testing.T) {
		first := verdicts["TestLostUpdate"].Failure
		again := run(t, dir, "", explore.Options{Replay: first.Replay})
		require.Len(t, again, 1)
		assert.Equal(t, first, again["TestLostUpdate"].Failure)
	})
	t.Run("a report is about the user's code", func(t *testing.T) {
		f := verdicts["TestLostUpdate"].Failure
		assert.Equal(t, []result.Place{{File: "store.go", Line: 23}}, f.Suspects[:1])
		assert.NotContains(t, f.Trace, "assertions.go", "testify's conditions")
		assert.NotContains(t, verdicts["TestParallelSubtestsRace"].Failure.Trace, "logger.go", "the initialisers")
	})
	t.Run("a pattern picks subtests", func(t *testing.T) {
		assert.Equal(t, "pass ", summary(run(t, dir, "Lost[U/]pdate/one", explore.Options{})["TestLostUpdate"]))
	})
	t.Run("options turn on early timers and leaks", func(t *testing.T) {
		strict := run(t, dir, "TestGuard$|TestLeak|TestStack", explore.Options{Search: wire.Search{EarlyTimers: true, Leaks: true}})
		assert.Regexp(t, "^fail invariant: timed out", summary(strict["TestGuard"]))
		assert.Regexp(t, `^fail leak: .* started at store_test.go:\d+`, summary(strict["TestLeak"]))
		assert.Equal(t, "pass ", summary(strict["TestStack"]), "a package's own ticker is no leak")
	})
	t.Run("the module is as it was", func(t *testing.T) {
		after, err := toolchain.Hash(os.DirFS(dir), ".")
		require.NoError(t, err)
		assert.Equal(t, before, after)
	})
}
