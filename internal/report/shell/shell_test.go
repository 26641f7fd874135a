package shell

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const echoVariable = "SHELL_TEST_ECHO"

// TestMain lets a real shell start this program, which then prints its arguments.
func TestMain(m *testing.M) {
	if os.Getenv(echoVariable) != "" {
		_ = json.NewEncoder(os.Stdout).Encode(os.Args[1:])
		return
	}
	os.Exit(m.Run())
}

func TestTheShellGivesBackEachWord(t *testing.T) {
	words := []string{"s01.go", "My Class/é s01.go", "O'Neil (1).zip", "a&b^c;d,e", "$HOME `x`", "100%", "%PATH%", "my%20lab%20.zip", "hi!", "=x", "~2"}
	self, err := os.Executable()
	require.NoError(t, err)
	t.Setenv(echoVariable, "1")
	out, err := run(append([]string{self}, words...))
	require.NoError(t, err, string(out))
	var got []string
	require.NoError(t, json.Unmarshal(out, &got))
	assert.Equal(t, words, got)
}

func TestWindowsShellsShareALineWherePossible(t *testing.T) {
	for _, s := range []Shell{Cmd, PowerShell, GitBash} {
		assert.Equal(t, `grader C:/a.zip "My Class/O'Neil & co.go" --seed -3`, s.Line("grader", "C:/a.zip", "My Class/O'Neil & co.go", "--seed", "-3"))
	}
	const word = "it's $5%"
	assert.Equal(t, `"it's $5"%""`, Cmd.Line(word))
	assert.Equal(t, `'it''s $5%'`, PowerShell.Line(word))
	assert.Equal(t, `'it'\''s $5%'`, GitBash.Line(word))
	assert.Equal(t, "./-a.go", Path("-a.go"))
}

func TestDetect(t *testing.T) {
	for want, env := range map[Shell]map[string]string{
		Cmd:        {"PROMPT": "$P$G", "PSModulePath": "a;b;c"},
		PowerShell: {"PSModulePath": "a;b;c"},
		GitBash:    {"MSYSTEM": "MINGW64", "PSModulePath": "a;b"},
	} {
		getenv := func(name string) string { return env[name] }
		assert.Equal(t, want, detect("windows", getenv))
		assert.Equal(t, POSIX, detect("linux", getenv))
	}
}
