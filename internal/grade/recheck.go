package grade

import (
	"context"
	"fmt"
	"reflect"
)

// recheck replays each of u's failures in a process of its own, and requires the
// same report from it.
func (g *Grader) recheck(ctx context.Context, u *unit, w *worker) error {
	for _, planned := range u.outcome.Plan {
		first := u.outcome.Verdicts[planned.ID].Failure
		if first == nil || first.Replay == "" {
			continue
		}
		again, err := g.explore(ctx, u, w, first.Replay)
		if err != nil {
			return fmt.Errorf("replaying the failure of %s: %w", planned.ID, err)
		}
		if second := again.Verdicts[planned.ID].Failure; !reflect.DeepEqual(first, second) {
			return fmt.Errorf("the failure of %s (%s) does not replay in a new process", planned.ID, first.Message)
		}
	}
	return nil
}
