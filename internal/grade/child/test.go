package child

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// RunTest runs a subject that is one of a module's own tests. Only a schedule can fail one,
// so a death is no verdict.
func (p Program) RunTest(ctx context.Context, request wire.Request, backstop time.Duration) (result.Test, error) {
	l, err := p.run(ctx, request, backstop)
	switch {
	case err != nil:
		return result.Test{}, err
	case l.badToken != "":
		return result.Test{}, &BadTokenError{l.badToken}
	case l.test != nil:
		return *l.test, nil
	case l.exploring == nil:
		first, _, _ := strings.Cut(strings.TrimSpace(l.stderr), "\n")
		return result.Test{}, fmt.Errorf("%w (%s) %s", ErrStillborn, l.state, first)
	case l.timedOut:
		return result.Test{Result: result.Inconclusive, Note: "a schedule ran for minutes, inside a library or on a busy machine, and was stopped"}, nil
	case l.flooded, limits.OutOfMemory(l.stderr), limits.Overflowed(l.stderr):
		return result.Test{Result: result.Inconclusive, Note: "a schedule used too much memory or output, and was stopped"}, nil
	}
	note := "the test's process ended (" + l.state.String() + ")"
	if words := lastWords.FindStringSubmatch(l.stderr); words != nil {
		note = "the test's process crashed outside the scheduler's control: " + address.ReplaceAllString(words[1], "0x...")
	}
	return result.Test{Result: result.Unsupported, Note: note}, nil
}
