package fault_test

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/fault/internal/rig"
)

// raceCases returns the package of cases, their names, and a file that lists them for
// a main package.
func raceCases(t *testing.T) (files []fault.File, names []string, list fault.File) {
	files = rig.Read(t, "testdata/races/*.go")
	names = functions(files, "Racy|Safe")
	list = fault.File{Name: "cases.go", Text: "package main\nimport \"" + rig.Root + "/races\"\nvar cases = map[string]func(){\n"}
	for _, name := range names {
		list.Text += fmt.Sprintf("%q: races.%[1]s,\n", name)
	}
	list.Text += "}\n"
	return files, names, list
}

// verdicts splits each line into the name of a case and the rest.
func verdicts(out string) map[string]string {
	byName := map[string]string{}
	for line := range strings.Lines(out) {
		name, verdict, _ := strings.Cut(strings.TrimSpace(line), " ")
		byName[name] = verdict
	}
	return byName
}

func TestSchedulerFindsTheRacyCases(t *testing.T) {
	t.Parallel()
	files, names, list := raceCases(t)
	m := rig.New(t)
	m.AddRewritten("races", files...)
	m.Add("main", append(rig.Read(t, "testdata/scheduler.go"), list)...)
	found := verdicts(m.Run("main"))
	require.Len(t, found, len(names))
	for _, name := range names {
		if strings.HasPrefix(name, "Racy") {
			assert.Regexp(t, `^data-race: [^;]*\(\w+\.go:\d+\),? and [^;]*\(\w+\.go:\d+\)[^;]*;$`, found[name], name)
		} else {
			assert.Empty(t, found[name], name)
		}
	}
}

func TestGoFindsTheSameRacyCases(t *testing.T) {
	t.Parallel()
	if exec.Command("go", "list", "-race", "runtime/cgo").Run() != nil {
		t.Skip("the race detector needs a C compiler and a supported platform")
	}
	files, names, list := raceCases(t)
	m := rig.New(t)
	m.Add("races", files...)
	m.Add("main", append(rig.Read(t, "testdata/detector.go"), list)...)
	cmd := exec.Command(m.Build("main", "-race"))
	// One processor, or a race on a map could be a fatal error.
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1", "GODEBUG=asyncpreemptoff=1",
		"GORACE=exitcode=0 atexit_sleep_ms=0 suppress_equal_stacks=0 suppress_equal_addresses=0")
	out, err := cmd.Output()
	require.NoError(t, err)
	found := verdicts(string(out))
	for _, name := range names {
		assert.Equal(t, fmt.Sprint(strings.HasPrefix(name, "Racy")), found[name], name)
	}
}
