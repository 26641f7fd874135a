package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/sweep"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"grader": main})
}

// TestScripts runs testdata/script. Each script starts with the small assignment
// of testdata/counter in the folder counter.
func TestScripts(t *testing.T) {
	// The user's own caches, or every script would compile the kit.
	cache, err := toolchain.CacheDir("")
	require.NoError(t, err)
	env := map[string]string{"SYNCLAB_CACHE": cache}
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOPROXY"} {
		value, err := exec.Command("go", "env", name).Output()
		require.NoError(t, err)
		env[name] = strings.TrimSpace(string(value))
	}
	version1, err := filepath.Abs(filepath.Join("testdata", "version1"))
	require.NoError(t, err)
	sample, err := filepath.Abs(filepath.Join("..", "..", "examples", "lab"))
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		Condition: func(name string) (bool, error) {
			if name != "sweep" {
				return false, fmt.Errorf("there is no condition %q", name)
			}
			return sweep.On(), nil
		},
		Setup: func(e *testscript.Env) error {
			for name, value := range env {
				e.Setenv(name, value)
			}
			return os.CopyFS(filepath.Join(e.WorkDir, "counter"), os.DirFS(filepath.Join("testdata", "counter")))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "capture": capture, "unescape": unescape, "guide": guide,
			"sample": func(ts *testscript.TestScript, _ bool, _ []string) {
				ts.Check(os.CopyFS(ts.MkAbs("."), os.DirFS(sample)))
			},
			"version1": func(ts *testscript.TestScript, _ bool, _ []string) {
				ts.Check(os.CopyFS(ts.MkAbs("."), os.DirFS(version1)))
			},
		},
	})
}

// status N COMMAND... runs a command, and requires that exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("want exit status %s, got %v", args[0], err)
	}
}

// capture NAME REGEXP sets a variable to the first group that matches in stdout.
func capture(ts *testscript.TestScript, _ bool, args []string) {
	match := regexp.MustCompile(args[1]).FindStringSubmatch(ts.ReadFile("stdout"))
	if match == nil {
		ts.Fatalf("no match for %s", args[1])
	}
	ts.Setenv(args[0], match[1])
}

// unescape FILE TEXT writes a file of any bytes, given as in a Go string.
func unescape(ts *testscript.TestScript, _ bool, args []string) {
	text, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o600))
}
