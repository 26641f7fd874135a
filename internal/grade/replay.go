package grade

import (
	"cmp"
	"context"
	"errors"
	"os"

	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/result"
)

// BadTokenError says, in a clause, why a token cannot be replayed on this code.
type BadTokenError = child.BadTokenError

// Replay runs the one schedule that token names. The result holds that spec
// alone, unless the code was rejected.
func (g *Grader) Replay(ctx context.Context, in Input, token string) (result.Submission, error) {
	if token == "" {
		return result.Submission{}, &BadTokenError{Reason: "it is empty"}
	}
	sources, problems, err := in.Load()
	if err != nil || len(problems) > 0 {
		return g.score(in, sources, outcome{Problems: problems}, nil), err
	}
	dir, err := os.MkdirTemp(g.scratch, "")
	if err != nil {
		return result.Submission{}, err
	}
	defer os.RemoveAll(dir)
	u := newUnit(sources)
	g.pool.each(ctx, 1, func(_ int, w *worker) {
		if g.compile(ctx, dir, u); !u.stopped() {
			u.outcome.Report, u.err = g.explore(ctx, u, w, token)
		}
	})
	if err := cmp.Or(ctx.Err(), u.err); err != nil {
		return result.Submission{}, err
	}
	if u.stopped() {
		return g.score(in, sources, u.outcome, nil), nil
	}
	for _, planned := range u.outcome.Plan {
		if spec, ok := u.outcome.Verdicts[planned.ID]; ok && spec.Result != result.Skipped {
			spec.Name = cmp.Or(planned.Name, spec.Name)
			spec = g.weigh(spec)
			return result.Submission{
				ID: in.ID, Status: result.Graded, Score: &spec.Points, Max: spec.Max,
				Problems: []result.Problem{}, Specs: []result.Spec{spec}, Sources: sources,
			}, nil
		}
	}
	return result.Submission{}, errors.New("the suite reported no spec for this token")
}
