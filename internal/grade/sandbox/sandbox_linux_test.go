package sandbox

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	ll "github.com/landlock-lsm/go-landlock/landlock/syscall"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) {
	Main()
	m.Run()
}

// TestWalls tries each wall with the others off, and first with none, to show
// that the attempt would otherwise succeed.
func TestWalls(t *testing.T) {
	program := filepath.Join(t.TempDir(), "attempt")
	build := exec.Command("go", "build", "-o", program, "./testdata/attempt")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	out, err := build.CombinedOutput()
	require.NoError(t, err, string(out))

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	file := filepath.Join(t.TempDir(), "grades.csv")

	host := Probe()
	abi, _ := ll.LandlockGetABIVersion()
	limits, files, calls := Layers{Limits: true}, Layers{Landlock: true}, Layers{Seccomp: true}
	names := map[Layers]string{limits: "rlimits", files: "landlock", calls: "seccomp"}
	attempt := func(t *testing.T, l Layers, what, target string) string {
		require.NoError(t, os.WriteFile(file, []byte("s01,100"), 0o600))
		cmd := exec.Command(program, what, target)
		l.Child(cmd, false)
		out, _ := cmd.CombinedOutput()
		return string(out)
	}

	for _, c := range []struct {
		wall               Layers
		available          bool
		what, target, want string
	}{
		{files, host.Landlock, "read", file, "permission denied"},
		{files, host.Landlock, "write", file, "permission denied"},
		{files, host.Landlock, "remove", file, "permission denied"},
		{files, host.Landlock && abi >= 4, "dial", listener.Addr().String(), "permission denied"},
		{files, host.Landlock && abi >= 6, "signal", strconv.Itoa(os.Getpid()), "not permitted"},
		{calls, host.Seccomp, "read", file, "not permitted"},
		{calls, host.Seccomp, "write", file, "not permitted"},
		{calls, host.Seccomp, "remove", file, "not permitted"},
		{calls, host.Seccomp, "dial", listener.Addr().String(), "not permitted"},
		{calls, host.Seccomp, "signal", strconv.Itoa(os.Getpid()), "not permitted"},
		{calls, host.Seccomp, "spawn", "", "not permitted"},
		{calls, host.Seccomp, "unlimit", "", "not permitted"},
		{limits, host.Limits, "write", file, "file too large"},
		{limits, host.Limits, "allocate", "16", "fatal error: "},
		{limits, host.Limits, "allocate", "1536", "fatal error: "},
	} {
		t.Run(names[c.wall]+"/"+c.what, func(t *testing.T) {
			if !c.available {
				t.Skip("this host lacks the layer")
			}
			require.Contains(t, attempt(t, Layers{}, c.what, c.target), "done")
			assert.Contains(t, attempt(t, c.wall, c.what, c.target), c.want)
		})
	}

	t.Run("the race detector can read its options", func(t *testing.T) {
		cmd := exec.Command(program, "read", "/proc/self/environ")
		host.Child(cmd, true)
		out, _ := cmd.CombinedOutput()
		assert.Equal(t, "done\n", string(out))
	})

	t.Run("ordinary work passes every wall", func(t *testing.T) {
		assert.Equal(t, "done\n", attempt(t, host, "compute", ""))
	})
}

func TestLayersSayWhatIsMissing(t *testing.T) {
	assert.Equal(t, "rlimits, seccomp (this host has no Landlock)", Layers{Limits: true, Seccomp: true}.String())
	assert.Contains(t, Layers{}.String(), "only the rules")
}
