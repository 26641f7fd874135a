package grade

import (
	"context"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// reviewBackstops is generous, since a review is not run again on a busy machine as a scene is.
const reviewBackstops = 12

// Review lists the mistakes in the models of the assignment's suite. A suite is declared for an
// answer, so it takes one, of which no method is called. If that is rejected, it finds none.
func (g *Grader) Review(ctx context.Context, answer result.Source) ([]string, error) {
	dir, err := os.MkdirTemp(g.scratch, "")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	u := newUnit([]result.Source{answer})
	if g.compile(ctx, dir, u); u.stopped() {
		return nil, u.err
	}
	exe, err := g.suite.link(ctx, g.tc, filepath.Join(u.dir, "main"), []toolchain.Archive{u.archive}, true)
	if err != nil {
		return nil, err
	}
	return g.program(u, exe, 0).Review(ctx, reviewBackstops*g.config.Backstop)
}
