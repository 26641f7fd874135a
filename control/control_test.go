package control_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/control"
	_ "github.com/synclab-kit/synclab/internal/grade/harness/tests" // so that an edit to it runs these tests again
	"github.com/synclab-kit/synclab/internal/sweep"
)

const kit = "github.com/synclab-kit/synclab"

// shop makes testdata/shop a module of its own, and returns a way to run its tests.
func shop(t *testing.T, vendored bool) func(args ...string) (output string, passed bool) {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/shop")))
	checkout, err := filepath.Abs("..")
	require.NoError(t, err)
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(filepath.Join(checkout, name))
		require.NoError(t, err)
		text := strings.Replace(string(data), "module "+kit,
			"module shop\nrequire "+kit+" v0.0.0\nreplace "+kit+" => "+strconv.Quote(checkout), 1)
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	run := func(name string, args ...string) (string, bool) {
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Dir = filepath.Join(dir, "till")
		cmd.Env = append(cmd.Environ(), "GOWORK=off")
		out, err := cmd.CombinedOutput()
		return string(out), err == nil
	}
	if vendored {
		out, copied := run("go", "mod", "vendor")
		require.True(t, copied, out)
	}
	exe := filepath.Join(dir, "till.exe")
	out, built := run("go", "test", "-c", "-vet=off", "-ldflags=-s -w", "-o", exe)
	require.True(t, built, out)
	return func(args ...string) (string, bool) { return run(exe, args...) }
}

func TestFromAnotherModule(t *testing.T) {
	run := shop(t, false)
	for _, c := range []struct {
		test   string
		passes bool
		want   string
	}{
		{"TestSuite", true, `SUCCESS!`},
		{"TestRight", true, `no failure in 500 schedules`},
		{"TestRace", false, `data-race: .*Sold`},
		{"TestDeadlock", false, `deadlock: test sleeps \(till.go:51\)`},
		{"TestLeak", false, `leak: .* started at till_test.go:69`},
		{"TestLocalName", false, `cannot use the local name items \(line 48\)`},
		{"TestRefused", false, `unsupported: till_test.go:17: runtime.NumCgoCall`},
		{"TestAllowedLeak", true, `no failure`},
		{"TestEarlyTimer", false, `invariant: timed out`},
		{"TestLateTimer", true, `no failure`},
		{"TestLongLoop", true, `no failure`},
		{"TestLivelock", false, `livelock: test spins`},
		{"TestPackageTicker", true, `no failure in \d+ schedules`},
	} {
		t.Run(c.test, func(t *testing.T) {
			out, passed := run("-test.v", "-test.run", c.test)
			assert.Equal(t, c.passes, passed, out)
			assert.Regexp(t, c.want, out)
		})
	}

	t.Run("replay", func(t *testing.T) {
		out, _ := run("-test.run", "TestLastItem")
		failure := regexp.MustCompile(`(?s)invariant: the last item was taken twice.*Replay: go test -run '(.*)' -control.replay (\w+)`)
		first := failure.FindStringSubmatch(out)
		require.NotNil(t, first, out)
		assert.Contains(t, out, "stock.go:19  ", "the trace has the lines of an imported package")

		out, passed := run("-test.run", first[1], "-control.replay", first[2])
		assert.False(t, passed)
		assert.Equal(t, first[0], failure.FindString(out))

		out, _ = run("-test.run", "TestDeadlock", "-control.replay", first[2])
		assert.Contains(t, out, "for another scenario, or the code has changed")

		out, passed = run("-test.run", first[1], "-control.replay", "0000000")
		assert.False(t, passed, "a token of format version 1 is no pass")
		assert.Contains(t, out, "so the search was run again")
	})
}

func TestFromAModuleThatVendorsTheKit(t *testing.T) {
	sweep.Only(t)
	out, passed := shop(t, true)("-test.run", "TestDeadlock")
	assert.False(t, passed)
	assert.Contains(t, out, "deadlock: test sleeps")
}

func TestMisuse(t *testing.T) {
	assert.ErrorContains(t, control.Check(nil), "the scenario is nil")
	assert.ErrorContains(t, control.Check(func(control.T) {}, control.Schedules(0)), "at least 1")
	indirect := control.Check
	assert.ErrorContains(t, indirect(func(control.T) {}), "by name")
}
