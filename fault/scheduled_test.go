package fault_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/fault/internal/rig"
)

func TestSchedulerControlsRewrittenCode(t *testing.T) {
	t.Parallel()
	files := rig.Read(t, "testdata/scheduled/program.go")
	list := "package main\nimport \"" + rig.Root + "/scheduled\"\nvar cases = map[string]func() string{\n"
	for _, name := range functions(files, "Show") {
		list += fmt.Sprintf("%q: scheduled.%[1]s,\n", name)
	}
	m := rig.New(t)
	m.AddRewritten("scheduled", files...)
	m.Add("main", append(rig.Read(t, "testdata/search.go"), fault.File{Name: "cases.go", Text: list + "}\n"})...)
	out, err := exec.Command(m.Build("main")).CombinedOutput()
	require.NoError(t, err, "%s", out)
	assert.NotContains(t, string(out), "initialised", "printing goes to the trace")

	at := func(kind, mark string) string {
		before, _, found := strings.Cut(files[0].Text, mark)
		require.True(t, found, mark)
		return fmt.Sprintf("[%s@program.go:%d]", kind, strings.Count(before, "\n")+1)
	}
	found := verdicts(string(out))
	assert.Regexp(t, `^\[1 2 3 data-race@`, found["ShowLostUpdate"])
	assert.Equal(t, "[abc acb bac bca cab cba]", found["ShowMapOrder"])
	assert.Equal(t, "[0123 0321 1032 1230 2103 2301 3012 3210]", found["ShowPointerKeys"])
	assert.Equal(t, at("panic", "// panics"), found["ShowPanic"])
	assert.Equal(t, at("deadlock", "// sleeps"), found["ShowDeadlock"])
	assert.Equal(t, at("livelock", "// loops"), found["ShowEndlessLoop"])
	assert.Equal(t, at("livelock", "// jumps"), found["ShowEndlessGoto"])
	assert.Equal(t, at("panic", "func ShowRecursion"), found["ShowRecursion"])
	assert.Equal(t, "[ended]", found["ShowRecoverLoop"])
}
