package grade

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/front"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// The test binary doubles as the process that checks the code.
func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == "front" {
		if err := front.Serve(context.Background(), os.Stdin, os.Stdout); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
		return
	}
	m.Run()
}

// killer ends the processes that it is shown, at moments drawn from a seed.
type killer struct {
	mu     sync.Mutex
	random *rand.Rand
	chance float64
	hits   int
}

// aim may have cmd signalled within the given time of its start.
func (k *killer) aim(cmd *exec.Cmd, within time.Duration) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.random.Float64() >= k.chance {
		return
	}
	signals := []os.Signal{os.Kill, os.Kill, os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGABRT, syscall.SIGSEGV}
	if runtime.GOOS == "windows" {
		signals = signals[:1]
	}
	signal, delay := signals[k.random.IntN(len(signals))], time.Duration(k.random.Int64N(int64(within)))
	started := onRead(func() {
		time.AfterFunc(delay, func() {
			k.mu.Lock()
			defer k.mu.Unlock()
			if cmd.Process.Signal(signal) == nil {
				k.hits++
			}
		})
	})
	if cmd.Stdin == nil {
		cmd.Stdin = started
	} else {
		cmd.Stdin = io.MultiReader(started, cmd.Stdin)
	}
}

// onRead is an empty input. A command reads it once its process has started.
type onRead func()

func (f onRead) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}

func TestKillingChildrenAtRandomNeverChangesAScore(t *testing.T) {
	config := configFor(t, counter)
	config.ExtraImports = []string{"os"}
	inputs := []Input{
		example(t, "s01", "right"),
		example(t, "s02", "split"),
		example(t, "s03", "right", `import "sync"`, `import ("os"; "sync")`, "\tc.next++\n", "\tif c.next == 1 { os.Exit(0) }\n\tc.next++\n"),
		example(t, "s04", "right", lock, lock+"\tvar big [1 << 50]int\n\t_ = big\n"),
	}
	want, _ := gradeAll(t, open(t, config), inputs...)
	for id, sub := range want {
		require.NotEqual(t, result.Error, sub.Status, id)
	}

	t.Setenv("SYNCLAB_CACHE", t.TempDir())
	k := &killer{random: rand.New(rand.NewPCG(1, 1))}
	var err error
	config.Toolchain, err = toolchain.Open(t.Context(), toolchain.Config{
		Kit: config.Toolchain.Kit(), Confine: func(cmd *exec.Cmd) { k.aim(cmd, 60*time.Millisecond) },
	})
	require.NoError(t, err)
	config.Confine = func(cmd *exec.Cmd, _ bool) { k.aim(cmd, 40*time.Millisecond) }
	config.Front = func(ctx context.Context) *exec.Cmd {
		cmd := exec.CommandContext(ctx, os.Args[0], "front")
		k.aim(cmd, 40*time.Millisecond)
		return cmd
	}
	for round, chance := range []float64{0.3, 0.5, 0.5, 0.7, 0.7, 0.7, 1} {
		config.CacheKey = fmt.Sprint("round ", round)
		// The second run is undisturbed, and shows what the first left in the cache.
		for _, k.chance = range []float64{chance, 0} {
			g, err := New(t.Context(), config)
			if err != nil { // the suite's own build was killed, so nobody is graded
				require.Positive(t, k.chance, err)
				continue
			}
			got, _ := gradeAll(t, g, inputs...)
			g.Close()
			for id, sub := range got {
				if sub.Status == result.Error && k.chance > 0 {
					assert.Nil(t, sub.Score)
				} else {
					assert.Equal(t, want[id], sub, "%s in round %d", id, round)
				}
			}
		}
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	assert.Greater(t, k.hits, 10)
}

func TestACompilerThatRefusesEverythingRejectsNobody(t *testing.T) {
	config := configFor(t, counter)
	var broken bool
	var err error
	config.Toolchain, err = toolchain.Open(t.Context(), toolchain.Config{Kit: config.Toolchain.Kit(), Confine: func(cmd *exec.Cmd) {
		if broken { // as when Go is replaced during a run, and the archives no longer fit
			cmd.Env = append(cmd.Env, "GOEXPERIMENT=fieldtrack")
		}
	}})
	require.NoError(t, err)
	g := open(t, config)
	broken = true
	sub, err := g.One(t.Context(), example(t, "s01", "right"))
	require.NoError(t, err)
	assert.Equal(t, result.Error, sub.Status, summary(sub))
}

func TestTheFrontAsksForPackagesThatAreNotBuiltYet(t *testing.T) {
	config := configFor(t, counter)
	t.Setenv("SYNCLAB_CACHE", t.TempDir())
	var err error
	config.Toolchain, err = toolchain.Open(t.Context(), toolchain.Config{Kit: config.Toolchain.Kit()})
	require.NoError(t, err)
	require.Empty(t, config.Toolchain.Archives()["math/cmplx"])
	config.Front = func(ctx context.Context) *exec.Cmd {
		cmd := exec.CommandContext(ctx, os.Args[0], "front")
		cmd.Env = append(cmd.Environ(), "PATH="+filepath.Join(t.TempDir(), "no go here"))
		return cmd
	}
	sub, err := open(t, config).One(t.Context(), example(t, "s01", "right", decl, `import _ "math/cmplx"`+"\n"+decl))
	require.NoError(t, err)
	assert.Equal(t, "graded 100", summary(sub))
}

func TestEndlessRecursionNamesItsLineWhateverTheFrame(t *testing.T) {
	const frame = "var a [%d]int; a[n%%len(a)] = n; return %s(n+1) + a[(n+1)%%len(a)]"
	recursions := map[string]string{
		"small":   "func deeper(n int) int { return deeper(n+1) + 1 }",
		"800":     fmt.Sprintf("func deeper(n int) int { "+frame+" }", 100, "deeper"),
		"80,000":  fmt.Sprintf("func deeper(n int) int { "+frame+" }", 10_000, "deeper"),
		"closure": fmt.Sprintf("func deeper(n int) int { var f func(int) int; f = func(n int) int { "+frame+" }; return f(n) }", 100, "f"),
	}
	// Only the spec whose threads count from 0 gets there.
	answer := func(id, function, when string) Input {
		return example(t, id, "right", decl, function+"\n"+decl, lock, "\tif "+when+" { deeper(0) }\n"+lock,
			"next int", "next, start int", "next: start", "next: start, start: start")
	}
	var inputs []Input
	for id, function := range recursions {
		inputs = append(inputs, answer(id, function, "c.start == 0"))
	}
	finite := strings.Replace(recursions["800"], "{ var", "{ if n == 70_000 { return 0 }; var", 1)
	inputs = append(inputs, answer("finite", finite+"\nvar _ = deeper(69_990)", "c.start == 10"))

	g := open(t, configFor(t, counter))
	got, _ := gradeAll(t, g, inputs...)
	assert.Equal(t, "graded 100", summary(got["finite"]))
	for id, function := range recursions {
		require.Equal(t, "graded 60 distinct:panic", summary(got[id]), id)
		failure := got[id].Specs[1].Failure
		assert.Contains(t, failure.Message, "calls itself without end", id)
		require.Positive(t, failure.Line, id)
		assert.Equal(t, function, strings.Split(got[id].Sources[0].Text, "\n")[failure.Line-1], id)
	}
	again, _ := gradeAll(t, g, inputs...)
	assert.Equal(t, got, again)
}

func TestAChildThatIsKilledEveryTimeIsAnError(t *testing.T) {
	config := configFor(t, counter)
	// It is slow, so that each kill finds it in a scene.
	slow := example(t, "s01", "right", lock, lock+"\tfor range 1_400_000 {\n\t}\n")
	config.Confine = func(cmd *exec.Cmd, _ bool) {
		cmd.Stdin = io.MultiReader(onRead(func() {
			time.AfterFunc(30*time.Millisecond, func() { _ = cmd.Process.Kill() })
		}), cmd.Stdin)
	}
	got, _ := gradeAll(t, open(t, config), slow)
	assert.Contains(t, []string{"error", "graded 100"}, strings.Split(summary(got["s01"]), ":")[0])
}
