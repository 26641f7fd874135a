package child

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// The test binary doubles as a child that no rule has checked: it passes three
// specs, but first misbehaves in the one that its arguments name.
func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == "child" {
		pretend(os.Args[2], os.Args[3])
		return
	}
	m.Run()
}

func pretend(where, how string) {
	var request wire.Request
	if json.NewDecoder(os.Stdin).Decode(&request) != nil || where == "start" {
		os.Exit(3)
	}
	pipe := os.NewFile(request.Pipe, "events")
	send := func(e wire.Event) {
		e.Secret = request.Secret
		_ = json.NewEncoder(pipe).Encode(e)
	}
	plan := []wire.Planned{{ID: "basics", Basic: true}, {ID: "middle", Name: "the middle"}, {ID: "last"}}
	send(wire.Event{Plan: plan})
	for _, p := range plan {
		if slices.Contains(request.Crashed, p.ID) {
			continue
		}
		send(wire.Event{Exploring: &wire.Exploring{Spec: p.ID, Replay: "token-" + p.ID}})
		pass := wire.Event{Spec: &result.Spec{ID: p.ID, Result: result.Pass}}
		if p.ID == where {
			misbehave(how, pipe, pass, send)
		}
		send(pass)
	}
	send(wire.Event{Done: true})
}

func recurse(n int) int { return recurse(n+1) + 1 } //nolint:staticcheck // it is meant to overflow

func misbehave(how string, pipe *os.File, pass wire.Event, send func(wire.Event)) {
	chunk := bytes.Repeat([]byte("\xff"), 1<<16)
	switch how {
	case "exit":
		os.Exit(0)
	case "forge":
		for _, f := range []*os.File{pipe, os.Stdout, os.Stderr} {
			_ = json.NewEncoder(f).Encode(pass)
			_ = json.NewEncoder(f).Encode(wire.Event{Done: true})
		}
		os.Exit(0)
	case "panic":
		panic(fmt.Sprintf("bad \xff at %p", &chunk))
	case "recurse":
		debug.SetMaxStack(1 << 20)
		os.Exit(recurse(0))
	case "flood stderr":
		for {
			_, _ = os.Stderr.Write(chunk)
		}
	case "flood pipe":
		for {
			_, _ = pipe.Write(chunk)
		}
	case "killed":
		self, _ := os.FindProcess(os.Getpid())
		_ = self.Kill()
		time.Sleep(time.Hour)
	case "quit":
		fmt.Fprintln(os.Stderr, "SIGQUIT: quit")
		debug.PrintStack()
		os.Exit(2)
	case "no thread":
		fmt.Fprintln(os.Stderr, "runtime/cgo: pthread_create failed: Resource temporarily unavailable")
		os.Exit(2)
	case "runtime crash":
		fmt.Fprintln(os.Stderr, "fatal error: unexpected signal during runtime execution")
		os.Exit(2)
	case "eat":
		limits.Watch()
		hoard := make([]byte, limits.Memory)
		time.Sleep(time.Minute)
		os.Exit(len(hoard))
	case "spin":
		for range 1 << 62 {
		}
	case "stall":
		time.Sleep(time.Hour)
	case "kit fault":
		send(wire.Event{Error: "a failure did not replay"})
	case "bad token":
		send(wire.Event{BadToken: "the code has changed"})
	}
}

func program(t *testing.T, where, how string) Program {
	exe, err := os.Executable()
	require.NoError(t, err)
	_, here, _, _ := runtime.Caller(0)
	return Program{
		Exe: exe, Package: path.Dir(here), Files: []string{"child_test.go"},
		Confine: func(cmd *exec.Cmd) { cmd.Args = append(cmd.Args, "child", where, how) },
	}
}

var patient = Options{Backstop: time.Minute}

func TestADeathCostsOneSpec(t *testing.T) {
	for _, c := range []struct{ how, kind, message string }{
		{"exit", "panic", "the program exited, with status 0, before the spec was over."},
		{"forge", "panic", "the program exited, with status 0, before the spec was over."},
		{"panic", "panic", "the program crashed: bad ? at 0x...."},
		{"recurse", "panic", "the stack overflowed: calls nest without end."},
		{"eat", "limit", "the code used far more memory than any answer needs, and was stopped."},
		{"flood stderr", "limit", "the code wrote far more output than any answer needs, and was stopped."},
		{"flood pipe", "limit", "the code wrote far more output than any answer needs, and was stopped."},
	} {
		t.Run(c.how, func(t *testing.T) {
			report, err := program(t, "middle", c.how).Run(t.Context(), patient)
			require.NoError(t, err)
			assert.Equal(t, result.Pass, report.Verdicts["basics"].Result)
			assert.Equal(t, result.Pass, report.Verdicts["last"].Result)
			want := &result.Failure{Kind: c.kind, Message: c.message, Replay: "token-middle"}
			if c.how == "panic" || c.how == "recurse" {
				want.File, want.Line = "child_test.go", report.Verdicts["middle"].Failure.Line
				assert.Positive(t, want.Line)
			}
			assert.Equal(t, result.Spec{ID: "middle", Name: "the middle", Result: result.Fail, Failure: want}, report.Verdicts["middle"])
		})
	}
}

func TestNothingRunsAfterTheBasicSpecDies(t *testing.T) {
	report, err := program(t, "basics", "exit").Run(t.Context(), patient)
	require.NoError(t, err)
	assert.Len(t, report.Verdicts, 1)
	assert.Equal(t, result.Fail, report.Verdicts["basics"].Result)
}

func TestFaultsThatAreNotTheStudents(t *testing.T) {
	_, err := program(t, "start", "").Run(t.Context(), patient)
	require.ErrorIs(t, err, ErrStillborn)

	_, err = program(t, "middle", "kit fault").Run(t.Context(), patient)
	require.EqualError(t, err, "a failure did not replay")

	_, err = program(t, "middle", "bad token").Run(t.Context(), patient)
	assert.Equal(t, &BadTokenError{"the code has changed"}, err)

	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err = program(t, "middle", "stall").Run(ctx, patient)
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestATimeOutIsRetriedAlone(t *testing.T) {
	t.Parallel()
	how := "stall"
	p := program(t, "", "")
	p.Confine = func(cmd *exec.Cmd) { cmd.Args = append(cmd.Args, "child", "middle", how) }
	report, err := p.Run(t.Context(), Options{Backstop: time.Second, Alone: func() { how = "behave" }})
	require.NoError(t, err)
	assert.Equal(t, result.Pass, report.Verdicts["middle"].Result)
}

func TestATimeOutStandsOnlyIfTheCodeHadTheProcessor(t *testing.T) {
	t.Parallel()
	options := Options{Backstop: 500 * time.Millisecond, Alone: func() {}}
	report, err := program(t, "middle", "spin").Run(t.Context(), options)
	require.NoError(t, err)
	assert.Equal(t, "limit", report.Verdicts["middle"].Failure.Kind)
	assert.Equal(t, result.Pass, report.Verdicts["last"].Result)

	options.Backstop = time.Second
	_, err = program(t, "middle", "stall").Run(t.Context(), options)
	assert.ErrorContains(t, err, "almost no processor time")
}

func TestLocateFindsTheStudentsInnermostFrame(t *testing.T) {
	p := Program{Package: "submission/x", Files: []string{"buffer.go"}}
	file, line := p.locate(`spec.Buffer()
	/kit/spec/buffer.go:7 +0x1
submission/x.(*B).Put()
	submission/x/synclab_adapter.go:3 +0x1
	submission/x/buffer.go:18 +0x1
	submission/x/buffer.go:40 +0x1
`)
	assert.Equal(t, "buffer.go", file)
	assert.Equal(t, 18, line)
}
