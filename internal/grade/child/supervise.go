package child

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// Options says how to run a program.
type Options struct {
	Seed int64
	// Replay, if set, is the one schedule to run.
	Replay string
	// Unfold has traces show every step.
	Unfold bool
	// Prove adds the long searches for a proof.
	Prove bool
	// FailFast, if set, lists specs of which the first to fail ends the run.
	FailFast []string
	// Failed is as in wire.Request.
	Failed string
	// Spread lets the search take several processors. The report is the same.
	Spread bool
	// Backstop is the wall-clock time allowed for one scene. Budgets count steps,
	// so only code that is slow within a step, or a stalled machine, gets here.
	Backstop time.Duration
	// Alone waits until no other submission is running, and keeps it so until
	// the run is over. A death that a busy machine can cause is tried again that
	// way, and a crash must repeat. If nil, nothing is tried again.
	Alone func()
}

// Report is what became of each spec. One that is not in Verdicts was never reported.
type Report struct {
	Plan     []wire.Planned
	Verdicts map[string]result.Spec
	Coverage result.Coverage
}

// ErrStillborn means that the process ended before it came to any student code.
var ErrStillborn = errors.New("the child process ended before it ran any spec")

// BadTokenError says why a replay token cannot run.
type BadTokenError struct{ Reason string }

func (e *BadTokenError) Error() string { return e.Reason }

// Run runs the suite. When the code kills the process, that costs the spec it was
// exploring, and a new process runs the others. An error is never the student's.
func (p Program) Run(ctx context.Context, o Options) (Report, error) {
	request := wire.Request{Seed: o.Seed, Replay: o.Replay, Unfold: o.Unfold, Prove: o.Prove, FailFast: o.FailFast, Failed: o.Failed}
	if o.Spread && o.Replay == "" && !o.Prove && len(o.FailFast) == 0 {
		request.Known = p.survey(ctx, o)
	}
	charged := map[string]result.Spec{}
	q := inquest{program: p, options: o, slowdown: limits.Slowdown, patience: o.Backstop}
	for {
		l, err := p.run(ctx, request, q.patience)
		if err != nil {
			return Report{}, err
		}
		if l.badToken != "" {
			return Report{}, &BadTokenError{l.badToken}
		}
		if !l.done {
			failure, err := q.decide(l)
			if err != nil {
				return Report{}, err
			}
			if failure == nil {
				continue
			}
			if err := l.charge(failure, charged); err != nil {
				return Report{}, err
			}
			request.Crashed = append(request.Crashed, l.exploring.Spec)
		}
		if l.done || o.Replay != "" || decisive(request, l.plan, l.exploring.Spec) {
			maps.Copy(l.verdicts, charged)
			return Report{Plan: l.plan, Verdicts: l.verdicts, Coverage: l.coverage}, nil
		}
	}
}

func (l *life) charge(failure *result.Failure, charged map[string]result.Spec) error {
	id := l.exploring.Spec
	if _, again := charged[id]; again {
		return fmt.Errorf("the child process ran spec %s again after it had crashed", id)
	}
	spec := result.Spec{ID: id, Result: result.Fail, Failure: failure}
	if i := slices.IndexFunc(l.plan, func(p wire.Planned) bool { return p.ID == id }); i >= 0 {
		spec.Name = l.plan[i].Name
	}
	charged[id] = spec
	return nil
}
