package explore

import (
	"context"
	"errors"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// backstop is the wall-clock time allowed between two signs of life. Budgets count steps, so only
// code that is slow within a step, or a stalled machine, gets here.
const backstop = 3 * time.Minute

// Bounds on Options.Schedules.
const (
	DefaultSchedules = 2000
	MostSchedules    = 1_000_000_000
)

// Options says how to run tests.
type Options struct {
	wire.Search
	Seed int64
	// Replay, if set, is the one schedule to run.
	Replay string
}

// Run builds some tests of a target, and gives each a process of its own. It yields their
// verdicts in order, and ends at an error. main may be nil.
func (e *Explorer) Run(ctx context.Context, t *Target, tests []Test, main *Test, o Options) iter.Seq2[result.Test, error] {
	return func(yield func(result.Test, error) bool) {
		exe, err := e.link(ctx, t, tests, main)
		if why, ok := errors.AsType[obstacle](err); ok {
			for _, test := range tests {
				if test.Name != initName && !yield(result.Test{Package: t.Path, Name: test.Name, Result: result.Unsupported, Note: string(why)}, nil) {
					break
				}
			}
			return
		}
		if err != nil {
			yield(result.Test{}, err)
			return
		}
		defer os.RemoveAll(filepath.Dir(exe))

		ctx, cancel := context.WithCancel(ctx)
		var running sync.WaitGroup
		defer running.Wait()
		defer cancel()
		verdicts, errs, ended := make([]result.Test, len(tests)), make([]error, len(tests)), make([]chan struct{}, len(tests))
		for i := range ended {
			ended[i] = make(chan struct{})
		}
		running.Go(func() {
			for i := range tests {
				done := e.work()
				running.Go(func() {
					defer done()
					defer close(ended[i])
					verdicts[i], errs[i] = judge(ctx, t, child.Program{Exe: exe, Subject: i}, o)
				})
			}
		})
		for i, test := range tests {
			<-ended[i]
			v, err := verdicts[i], errs[i]
			if test.Name == initName && err == nil && o.Replay == "" && (v.Failure == nil || v.Failure.Kind != "data-race") {
				continue // whatever else stops it stops every test
			}
			if v.Package, v.Name = t.Path, test.Name; !yield(v, err) || err != nil {
				return
			}
		}
	}
}

// judge reports a failure only if another process can repeat it.
func judge(ctx context.Context, t *Target, p child.Program, o Options) (result.Test, error) {
	v, err := runTest(ctx, t, p, wire.Request{Seed: o.Seed, Replay: o.Replay, Search: o.Search})
	if err != nil || v.Failure == nil || o.Replay != "" {
		return v, err
	}
	again, err := runTest(ctx, t, p, wire.Request{Replay: v.Failure.Replay})
	if err == nil && (again.Failure == nil || again.Failure.Kind != v.Failure.Kind) {
		v.Note = "a failure (" + v.Failure.Kind + ") did not repeat in a new process; the test depends on something that outlasts a schedule, such as a variable of Go's library"
		v.Result, v.Failure = result.Unsupported, nil
	}
	return v, err
}

// runTest gives a process the package's folder and the user's environment, as go test does, and a
// temporary folder of its own.
func runTest(ctx context.Context, t *Target, p child.Program, request wire.Request) (result.Test, error) {
	temp, err := os.MkdirTemp("", "explore")
	if err != nil {
		return result.Test{}, err
	}
	defer os.RemoveAll(temp)
	p.Dir = t.Dir
	p.Env = append(os.Environ(), "PWD="+t.Dir, "TMPDIR="+temp, "TMP="+temp, "GODEBUG="+t.godebug, "GOMEMLIMIT=1GiB")
	v, err := p.RunTest(ctx, request, backstop)
	if v.Note = strings.ReplaceAll(v.Note, temp, "$TMPDIR"); v.Failure != nil {
		v.Failure.Message = strings.ReplaceAll(v.Failure.Message, temp, "$TMPDIR")
	}
	return v, err
}
