//go:build unix

package platformtest_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"
)

type step struct {
	ID, Run, If string
	Env         map[string]string
}

// definition is the part of a workflow, or of a composite action, that has shell steps.
type definition struct {
	Env  map[string]string
	Jobs map[string]struct{ Steps []step }
	Runs struct{ Steps []step }
}

func readDefinition(t *testing.T, name string) definition {
	t.Helper()
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	var d definition
	require.NoError(t, yaml.Unmarshal(data, &d))
	return d
}

// runner runs shell steps as GitHub's does. It leaves out those that use an action.
type runner struct {
	shell
	temp string
	// values holds what each ${{ expression }} stands for, steps' outputs included.
	values map[string]string
}

var expression = regexp.MustCompile(`\$\{\{ *(.*?) *\}\}`)

// steps stops at the first failure, and returns the log, the summary and the status.
func (r runner) steps(t *testing.T, env map[string]string, steps []step) (log, summary string, status int) {
	t.Helper()
	files := shell{dir: t.TempDir()}
	files.write(t, "summary", "")
	for _, s := range steps {
		if s.Run == "" || status != 0 {
			continue
		}
		require.Empty(t, s.If, "this runner knows no conditions")
		require.NotContains(t, s.Run, "${{", "an expression in a script lets its value run as code")
		files.write(t, "output", "")
		sh := shell{r.dir, append([]string{
			"RUNNER_TEMP=" + r.temp,
			"GITHUB_OUTPUT=" + filepath.Join(files.dir, "output"),
			"GITHUB_STEP_SUMMARY=" + filepath.Join(files.dir, "summary"),
		}, r.env...)}
		for _, variables := range []map[string]string{env, s.Env} {
			for name, value := range variables {
				sh.env = append(sh.env, name+"="+r.expand(t, value))
			}
		}
		var out string
		out, status = sh.try(t, "bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", s.Run)
		log += out
		for line := range strings.Lines(files.read(t, "output")) {
			name, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "=")
			r.values["steps."+s.ID+".outputs."+name] = value
		}
	}
	return log, files.read(t, "summary"), status
}

func (r runner) expand(t *testing.T, text string) string {
	return expression.ReplaceAllStringFunc(text, func(match string) string {
		value, known := r.values[expression.FindStringSubmatch(match)[1]]
		require.True(t, known, match)
		return value
	})
}
