package child

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/toolchain"
	"github.com/synclab-kit/synclab/internal/wire"
)

// Shares of one processor. Below fairShare a time-out says more about the
// machine than about the code; below noShare waiting longer would not help.
const (
	fairShare = 0.6
	noShare   = 0.04
)

// Options says how to run a program.
type Options struct {
	Seed int64
	// Replay, if set, is the one schedule to run.
	Replay string
	// Prove adds the long searches for a proof.
	Prove bool
	// FailFast, if set, lists specs of which the first to fail ends the run.
	FailFast []string
	// Backstop is the wall-clock time allowed for one scene. Budgets count steps,
	// so only code that is slow within a step, or a stalled machine, gets here.
	Backstop time.Duration
	// Alone waits until no other submission is running, and keeps it so until
	// the run is over. A death that a busy machine can cause is tried again that
	// way. If nil, it stands at once.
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

// Run runs the suite. When the process dies, that costs the spec it was
// exploring, and a new process runs the others. An error is never the student's.
func (p Program) Run(ctx context.Context, o Options) (Report, error) {
	request := wire.Request{Seed: o.Seed, Replay: o.Replay, Prove: o.Prove, FailFast: o.FailFast}
	charged := map[string]result.Spec{}
	patience, alone := o.Backstop, false
	for {
		l, err := p.run(ctx, request, patience)
		if err != nil {
			return Report{}, err
		}
		if l.badToken != "" {
			return Report{}, &BadTokenError{l.badToken}
		}
		if !l.done && o.Alone != nil && (l.timedOut || l.killed() || toolchain.OutOfMemory(l.stderr)) {
			if !alone {
				o.Alone()
				alone = true
				continue
			}
			if share := l.share(); l.timedOut && share*float64(patience) < fairShare*float64(o.Backstop) {
				if patience = time.Duration(float64(o.Backstop) / max(share, noShare)); share < noShare {
					return Report{}, errors.New("the child process was given almost no processor time; grade again when the machine is less busy")
				}
				continue
			}
		}
		if !l.done {
			if err := p.charge(l, charged); err != nil {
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

func (p Program) charge(l *life, charged map[string]result.Spec) error {
	if l.exploring == nil {
		first, _, _ := strings.Cut(strings.TrimSpace(l.stderr), "\n")
		return fmt.Errorf("%w (%s) %s", ErrStillborn, l.state, first)
	}
	if strings.Contains(l.stderr, "fatal error: newosproc") {
		return errors.New("the system refused the child process a thread; try fewer --jobs")
	}
	id := l.exploring.Spec
	if _, again := charged[id]; again {
		return fmt.Errorf("the child process ran spec %s again after it had crashed", id)
	}
	spec := result.Spec{ID: id, Result: result.Fail, Failure: p.cause(l)}
	if i := slices.IndexFunc(l.plan, func(p wire.Planned) bool { return p.ID == id }); i >= 0 {
		spec.Name = l.plan[i].Name
	}
	charged[id] = spec
	return nil
}
