// Package harness is the main function of the child process that runs a submission.
// It speaks the protocol of package wire.
package harness

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// Subject is one submission linked into the child.
type Subject struct {
	// Program is nil for code that is not rewritten, which runs natively.
	Program *stress.Program
	// Declare declares the suites that grade it.
	Declare func()
}

// nativePatience is short: here a native time-out is only a note.
const nativePatience = time.Second

type child struct {
	*wire.Conn
	settings judge.Settings
	judges   []*judge.Judge
}

// Main runs the subject that the request on standard input names, and exits.
func Main(subjects ...Subject) { MainWith(func(*judge.Settings) {}, subjects...) }

// MainWith is Main with other settings.
func MainWith(adjust func(*judge.Settings), subjects ...Subject) {
	c := child{Conn: wire.Accept(len(subjects))}
	subject := subjects[c.Request.Subject]
	if subject.Program != nil {
		// One thread runs at a time, and schedules leave little behind them.
		runtime.GOMAXPROCS(1)
		debug.SetGCPercent(400)
		debug.SetMemoryLimit(256 << 20)
	}
	debug.SetMaxStack(256 << 20)
	c.settings = judge.Settings{
		Program: subject.Program, Seed: c.Request.Seed, Crashed: c.Request.Crashed, FailFast: c.Request.FailFast,
		Prove: c.Request.Prove, Unfold: c.Request.Unfold, Failed: c.Request.Failed,
		Proving: func(b judge.Bounds, percent int) {
			c.Send(wire.Event{Proving: fmt.Sprintf("Proving for %d threads and %d calls: %d%% of the budget is used.", b.Threads, b.Calls, percent)})
		},
		Exploring: func(promise, token string) {
			c.Send(wire.Event{Exploring: &wire.Exploring{Spec: promise, Replay: token}})
		},
		Native: judge.NativeSettings{Patience: nativePatience},
	}
	adjust(&c.settings)
	c.run(subject)
	c.Send(wire.Event{Done: true})
	os.Exit(0)
}

func (c *child) run(subject Subject) {
	c.runSpecs(subject)
	switch {
	case c.Request.Survey > 0:
		c.survey()
	case c.Request.Replay != "":
		c.replay()
	case c.Request.Review:
		for _, j := range c.judges {
			c.Send(wire.Event{Mistakes: j.Mistakes()})
		}
	case subject.Program != nil && len(c.Request.FailFast) == 0:
		coverage := judge.Coverage(c.judges, subject.Program)
		c.Send(wire.Event{Coverage: &coverage})
	}
}

func (c *child) declare(subject Subject) {
	defer func() {
		if v := recover(); v != nil {
			c.Send(wire.Event{Error: fmt.Sprint("the suite cannot be declared: ", v)})
			os.Exit(2)
		}
	}()
	c.judges = judge.Collect(subject.Declare)
	for i, j := range c.judges {
		if j.Settings = c.settings; i < len(c.Request.Known) {
			j.Adopt(c.Request.Known[i])
		}
	}
}

// judging reports whether the request is for every verdict.
func (c *child) judging() bool {
	return c.Request.Replay == "" && c.Request.Survey == 0 && !c.Request.Review
}

func (c *child) survey() {
	var all [][]wire.Searched
	for _, j := range c.judges {
		searched, clean := j.Survey(c.Request.Survey)
		if !clean {
			return
		}
		all = append(all, searched)
	}
	c.Send(wire.Event{Surveyed: all})
}

func (c *child) sendPlan() {
	var plan []wire.Planned
	for _, j := range c.judges {
		for _, p := range j.Promises {
			plan = append(plan, wire.Planned{ID: p.ID, Name: p.Name, Basic: p.ID == judge.Basics})
		}
	}
	c.Send(wire.Event{Plan: plan})
}

func (c *child) sendVerdict(spec result.Spec) {
	if judge.TimedOut(spec.Failure) {
		spec.Result, spec.Note, spec.Failure = result.Skipped, spec.Failure.Message, nil
	}
	c.Send(wire.Event{Spec: &spec})
}

func (c *child) replay() {
	spec, err := judge.Replay(c.judges, c.Request.Replay)
	switch {
	case errors.As(err, new(judge.TokenError)):
		c.Send(wire.Event{BadToken: err.Error()})
	case err != nil:
		c.Send(wire.Event{Error: err.Error()})
	default:
		c.Send(wire.Event{Spec: &spec})
	}
}
