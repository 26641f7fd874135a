package standin_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/fault/internal/rig"
)

// litmus is the programs of testdata/litmus, and the outcomes that Go allows each.
type litmus struct {
	files []fault.File
	want  map[string][]string
}

var wantLine = regexp.MustCompile(`(?m)^// want: (.*)\r?\nfunc (\w+)\(\) string`)

func readLitmus(t *testing.T) litmus {
	l := litmus{rig.Read(t, "testdata/litmus/*.go"), map[string][]string{}}
	for _, f := range l.files {
		for _, match := range wantLine.FindAllStringSubmatch(f.Text, -1) {
			l.want[match[2]] = strings.Split(strings.TrimSpace(match[1]), " | ")
		}
	}
	require.NotEmpty(t, l.want)
	return l
}

func (l litmus) names() []string { return slices.Sorted(maps.Keys(l.want)) }

// addMain adds the command testdata/name, with a table of the programs in package from.
func (l litmus) addMain(t *testing.T, m *rig.Module, name, from string) {
	table := fmt.Sprintf("package main\nimport litmus %q\nvar programs = map[string]func() string{\n", rig.Root+"/"+from)
	for _, program := range l.names() {
		table += fmt.Sprintf("%q: litmus.%[1]s,\n", program)
	}
	m.Add(name, append(rig.Read(t, "testdata/"+name+"/*.go"), fault.File{Name: "table.go", Text: table + "}\n"})...)
}

func (l litmus) buildNative(t *testing.T, flags ...string) string {
	m := rig.New(t)
	m.Add("plain", l.files...)
	l.addMain(t, m, "native", "plain")
	return m.Build("native", flags...)
}

// runNative returns the outcomes of a program on real Go.
func runNative(binary, program, runs string) []string {
	var stderr bytes.Buffer
	cmd := exec.Command(binary, program, runs)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GORACE=halt_on_error=1 atexit_sleep_ms=0"), &stderr
	out, err := cmd.Output()
	switch {
	case err == nil:
		return slices.Compact(slices.Sorted(slices.Values(strings.Split(strings.TrimSuffix(string(out), "\n"), "\n"))))
	case strings.Contains(stderr.String(), "WARNING: DATA RACE"):
		return []string{"data-race"}
	case strings.Contains(stderr.String(), "all goroutines are asleep"):
		return []string{"deadlock"}
	case strings.Contains(stderr.String(), "fatal error: sync:"):
		return []string{"panic"}
	}
	return []string{fmt.Sprintf("%v: %s", err, &stderr)}
}

func TestTheSchedulerReachesExactlyWhatGoAllows(t *testing.T) {
	t.Parallel()
	l, m := readLitmus(t), rig.New(t)
	m.AddRewritten("rewritten", l.files...)
	l.addMain(t, m, "scheduled", "rewritten")
	var got map[string]map[string]string
	require.NoError(t, json.Unmarshal([]byte(m.Run("scheduled")), &got))
	for _, name := range l.names() {
		want := slices.Sorted(slices.Values(l.want[name]))
		assert.Equal(t, want, slices.Sorted(maps.Keys(got[name])), "%s: %v", name, got[name])
	}
}

func TestRealGoDoesNothingElse(t *testing.T) {
	t.Parallel()
	l := readLitmus(t)
	binary := l.buildNative(t)
	for _, name := range l.names() {
		if l.want[name][0] != "data-race" {
			assert.Subset(t, l.want[name], runNative(binary, name, "50"), name)
		}
	}
}

func TestGosRaceDetectorAgrees(t *testing.T) {
	t.Parallel()
	if cgo, err := exec.Command("go", "env", "CGO_ENABLED").Output(); err != nil || !bytes.HasPrefix(cgo, []byte("1")) {
		t.Skip("the race detector needs a C compiler")
	}
	l := readLitmus(t)
	binary := l.buildNative(t, "-race")
	for _, name := range l.names() {
		switch l.want[name][0] {
		case "deadlock": // with the race detector linked in, Go does not notice one
		case "data-race":
			// The detector sees only the schedules that happen, so it gets many.
			assert.Equal(t, l.want[name], runNative(binary, name, "20000"), name)
		default:
			assert.Subset(t, l.want[name], runNative(binary, name, "20"), name)
		}
	}
}
