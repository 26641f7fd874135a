package grade

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// Built is code that is ready to run, until its Grader is closed.
type Built struct {
	// Problems, if any, say why there are no programs.
	Problems  []result.Problem
	Scheduled child.Program
	// Native is set if Config.Native is.
	Native child.Program
}

// Build is for measurements that run the same code in several ways. It is for
// trusted code only: all of it shares one link, in which native initialisers run.
// entry is a package whose Main takes the place of the harness's.
func (g *Grader) Build(ctx context.Context, files []result.Source, entry result.Source) ([]Built, error) {
	dir, err := os.MkdirTemp(g.scratch, "")
	if err != nil {
		return nil, err
	}
	built, units, plain := make([]Built, len(files)), make([]*unit, len(files)), make([]toolchain.Archive, len(files))
	g.pool.each(ctx, len(files), func(i int, _ *worker) {
		u := newUnit(files[i : i+1])
		if g.compile(ctx, dir, u); !u.stopped() && g.config.Native {
			plain[i], u.err = g.nativeTC.Compile(ctx, filepath.Join(u.dir, "native"), u.path(), u.code.Plain)
		}
		units[i] = u
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	var linked []int
	var scheduled, native []toolchain.Archive
	for i, u := range units {
		if u.err != nil {
			return nil, u.err
		}
		if built[i].Problems = u.outcome.Problems; !u.stopped() {
			linked, scheduled, native = append(linked, i), append(scheduled, u.archive), append(native, plain[i])
		}
	}
	exe, err := g.suite.linkWith(ctx, g.tc, filepath.Join(dir, "main"), scheduled, true, entry)
	for subject, i := range linked {
		built[i].Scheduled = g.program(units[i], exe, subject)
	}
	if err == nil && g.config.Native {
		exe, err = g.nativeSuite.linkWith(ctx, g.nativeTC, filepath.Join(dir, "native"), native, false, entry)
		for subject, i := range linked {
			built[i].Native = g.nativeProgram(units[i], exe, subject)
		}
	}
	return built, err
}

func (s suite) linkWith(ctx context.Context, tc *toolchain.Toolchain, dir string, subjects []toolchain.Archive, rewritten bool, entry result.Source) (string, error) {
	archive, err := tc.Compile(ctx, filepath.Join(dir, "entry"), "entry", []result.Source{entry})
	if err != nil {
		return "", err
	}
	s.own, s.entry = append(slices.Clip(s.own), archive), archive.Path
	return s.link(ctx, tc, dir, subjects, rewritten)
}
