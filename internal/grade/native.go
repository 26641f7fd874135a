package grade

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// natively is what happened on real goroutines.
type natively struct {
	Verdicts map[string]result.Spec
	// Stopped says why no spec ran.
	Stopped string
	// doubtful is set if that may be the host's doing, so that it is not cached.
	doubtful bool
}

// native runs the code as it was written. Its initialisers then run when the
// process starts, so it never shares a link.
func (g *Grader) native(ctx context.Context, u *unit) (*natively, error) {
	exe, err := g.buildNative(ctx, u)
	if errors.Is(err, toolchain.ErrLimit) {
		return &natively{Stopped: "the code was too large to build"}, nil
	}
	if err != nil {
		return nil, err
	}
	report, err := g.nativeProgram(u, exe, 0).Run(ctx, child.Options{Seed: g.config.Seed, Backstop: g.config.Backstop})
	if err != nil && ctx.Err() == nil {
		return &natively{Stopped: err.Error(), doubtful: true}, nil // nothing that happens here may take a score away
	}
	return &natively{Verdicts: report.Verdicts}, err
}

func (g *Grader) buildNative(ctx context.Context, u *unit) (exe string, err error) {
	dir := filepath.Join(u.dir, "native")
	archive, err := g.nativeTC.Compile(ctx, dir, u.path(), u.code.Plain)
	if err != nil {
		return "", err
	}
	return g.nativeSuite.link(ctx, g.nativeTC, filepath.Join(dir, "main"), []toolchain.Archive{archive}, false)
}

// TimedOut reports whether a native verdict rests on a limit alone. The child skips
// a spec that it gave up on; the backstop fails one.
func TimedOut(verdict result.Spec) bool {
	if verdict.Failure == nil {
		return strings.HasPrefix(verdict.Note, "timed out")
	}
	return verdict.Failure.Kind == "limit"
}

// review compares the native run with the scored specs.
func (n *natively) review(specs []result.Spec) *result.Native {
	if n == nil {
		return nil
	}
	out := &result.Native{Notes: []string{}}
	if n.Stopped != "" {
		out.Notes = append(out.Notes, "no spec ran: "+n.Stopped)
	}
	for _, spec := range specs {
		verdict := n.Verdicts[spec.ID]
		f, timedOut := verdict.Failure, TimedOut(verdict)
		if f == nil && !timedOut || spec.Result != result.Pass {
			continue
		}
		out.Review = out.Review || !timedOut
		switch {
		case spec.Hidden:
			out.Notes = append(out.Notes, "a hidden spec did not pass")
		case timedOut:
			out.Notes = append(out.Notes, fmt.Sprintf("%q did not finish within its limits, which a busy machine can cause", spec.Name))
		case f.File != "":
			out.Notes = append(out.Notes, fmt.Sprintf("%q failed at %s:%d: %s", spec.Name, f.File, f.Line, f.Message))
		default:
			out.Notes = append(out.Notes, fmt.Sprintf("%q failed: %s", spec.Name, f.Message))
		}
	}
	return out
}
