// Package child runs the process that holds a submission, and turns what it
// reports, or the way it dies, into verdicts.
package child

import (
	"bufio"
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

const maxEvent = 8 << 20

// Program is one submission inside an executable.
type Program struct {
	Exe     string
	Args    []string
	Subject int
	// Dir and Env are for a user's own tests. A submission gets neither.
	Dir string
	Env []string
	// Package is the submission's import path, and Files its files, for finding
	// the student's line in a stack trace.
	Package string
	Files   []string
	// CannotExit says that the code has no way to end the process without a word.
	CannotExit bool
	// Parallel is set for code that runs on real goroutines.
	Parallel bool
	// Confine, if set, puts the command in a sandbox.
	Confine func(*exec.Cmd)
	// Proving, if set, is told how far a long search for a proof has come.
	Proving func(text string)
}

// processors is bounded, since each takes memory that counts against the cap.
func (p Program) processors() int {
	if p.Parallel {
		return min(runtime.NumCPU(), 8)
	}
	return 1
}

// life is all that one process did.
type life struct {
	plan      []wire.Planned
	verdicts  map[string]result.Spec
	exploring *wire.Exploring
	coverage  result.Coverage
	surveyed  [][]wire.Searched
	test      *result.Test
	badToken  string
	mistakes  []string
	done      bool

	timedOut, flooded bool
	stderr            string
	state             *os.ProcessState
	// beforeScene is the part of elapsed before the last scene began.
	elapsed, beforeScene time.Duration
}

// share is how much of one processor the process was given.
func (l *life) share() float64 {
	return float64(limits.Used(l.state)) / float64(l.elapsed)
}

// run starts one process. It is killed when it spends longer than patience on
// one scene, and as soon as nothing more that it says could matter.
func (p Program) run(ctx context.Context, request wire.Request, patience time.Duration) (*life, error) {
	events, pipe, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer events.Close()
	defer pipe.Close()

	running, kill := context.WithCancel(ctx)
	defer kill()
	stderr := &tail{overflow: kill}
	cmd := exec.CommandContext(running, p.Exe, p.Args...)
	// GOMEMLIMIT has garbage collected before it can count against the sandbox's cap.
	cmd.Env = []string{"GOTRACEBACK=single", "GOMEMLIMIT=320MiB", "GORACE=halt_on_error=1 atexit_sleep_ms=0", "TZ=UTC"}
	cmd.Dir, cmd.Env = p.Dir, append(append(cmd.Env, p.Env...), fmt.Sprint("GOMAXPROCS=", p.processors()))
	cmd.Stderr, cmd.WaitDelay = stderr, time.Second
	toolchain.Tether(cmd)
	if request.Pipe, err = inherit(cmd, pipe); err != nil {
		return nil, err
	}
	request.Subject, request.Secret = p.Subject, rand.Text()
	encoded, err := json.Marshal(request)
	if err != nil {
		return nil, err
	}
	cmd.Stdin = bytes.NewReader(append(encoded, '\n'))
	if p.Confine != nil {
		p.Confine(cmd)
	}
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("cannot start the child process: %w", err)
	}
	pipe.Close()

	expired := make(chan struct{}, 1)
	backstop := time.AfterFunc(patience, func() {
		select {
		case expired <- struct{}{}:
		default:
		}
		kill()
	})
	defer backstop.Stop()

	l := &life{verdicts: map[string]result.Spec{}}
	fault := p.listen(l, events, request, func() {
		l.beforeScene = time.Since(start)
		backstop.Reset(patience)
	})
	if fault != nil || l.done || l.flooded {
		kill()
	}
	_ = cmd.Wait() // how it ended is read from the state
	if err := errors.Join(ctx.Err(), fault); err != nil {
		return nil, err
	}
	l.state, l.elapsed, l.stderr = cmd.ProcessState, time.Since(start), stderr.String()
	l.timedOut, l.flooded = len(expired) > 0, l.flooded || stderr.overflowed()
	return l, nil
}

// listen reads events until the last that matters. It calls progress whenever
// the child turns to another scene.
func (p Program) listen(l *life, events *os.File, request wire.Request, progress func()) error {
	lines := bufio.NewScanner(events)
	lines.Buffer(nil, maxEvent)
	for noise := 0; !l.done && lines.Scan(); {
		var e wire.Event
		if json.Unmarshal(lines.Bytes(), &e) != nil || e.Secret != request.Secret {
			if noise += len(lines.Bytes()) + 1; noise > maxEvent {
				l.flooded = true
				return nil
			}
			continue
		}
		switch {
		case e.Error != "":
			return errors.New(e.Error)
		case e.Plan != nil:
			l.plan = e.Plan
		case e.Exploring != nil:
			progress()
			l.exploring = e.Exploring
		case e.Spec != nil:
			l.verdicts[e.Spec.ID] = *e.Spec
			l.done = e.Spec.Result == result.Fail && decisive(request, l.plan, e.Spec.ID)
		case e.Test != nil:
			l.test = e.Test
		case e.Surveyed != nil:
			l.surveyed = e.Surveyed
		case e.Coverage != nil:
			l.coverage = *e.Coverage
		case e.Proving != "" && p.Proving != nil:
			p.Proving(e.Proving)
		case e.Mistakes != nil:
			l.mistakes = append(l.mistakes, e.Mistakes...)
		case e.BadToken != "":
			l.badToken, l.done = e.BadToken, true
		case e.Done:
			l.done = true
		}
	}
	l.flooded = errors.Is(lines.Err(), bufio.ErrTooLong)
	return nil
}

// decisive reports whether the failure of a spec ends the run.
func decisive(request wire.Request, plan []wire.Planned, id string) bool {
	return slices.Contains(request.FailFast, id) || slices.ContainsFunc(plan, func(p wire.Planned) bool { return p.ID == id && p.Basic })
}
